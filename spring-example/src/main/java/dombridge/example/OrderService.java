package dombridge.example;

import dombridge.hub.HubException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
class OrderService {
  private static final String SELECT =
      "select id, customer, item, quantity, clerk, shipped from orders ";

  private final JdbcClient database;

  OrderService(JdbcClient database) {
    this.database = database;
  }

  List<String> items() {
    return database.sql("select item from stock order by item desc").query(String.class).list();
  }

  List<Order> all() {
    return database.sql(SELECT + "order by id desc").query(Order.class).list();
  }

  Order find(int id) {
    return database
        .sql(SELECT + "where id = ?")
        .param(id)
        .query(Order.class)
        .optional()
        .orElseThrow(() -> HubException.notFound("There is no such order."));
  }

  /** Returns all the orders. Where the stock is too small, the exception undoes the insert. */
  List<Order> place(OrderForm form) {
    if (!items().contains(form.item())) {
      throw HubException.invalid(Map.of("item", "We do not sell that."));
    }
    String clerk = SecurityContextHolder.getContext().getAuthentication().getName();
    database
        .sql("insert into orders (customer, item, quantity, clerk) values (?, ?, ?, ?)")
        .params(form.customer(), form.item(), form.quantity(), clerk)
        .update();
    int taken =
        database
            .sql("update stock set available = available - ? where item = ? and available >= ?")
            .params(form.quantity(), form.item(), form.quantity())
            .update();
    if (taken == 0) {
      throw HubException.invalid(Map.of("quantity", "We have fewer in stock."));
    }
    return all();
  }

  byte[] priceList() {
    return database.sql("select content from price_list").query(byte[].class).single();
  }

  void replacePriceList(Path file) throws IOException {
    database.sql("update price_list set content = ?").param(Files.readAllBytes(file)).update();
  }

  @PreAuthorize("hasRole('CLERK')")
  void ship(int id) {
    database.sql("update orders set shipped = true where id = ?").param(id).update();
  }
}
