package dombridge.demo.desk;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The made-up colleagues who work on tickets. */
enum Person {
  ADA("Ada Brandt"),
  ADAM("Adam Novak"),
  ADRIANA("Adriana Costa"),
  BEN("Ben Okafor"),
  BENTE("Bente Larsen"),
  CHEN("Chen Wei"),
  DARA("Dara Quinn"),
  EMIL("Emil Sandberg"),
  FATIMA("Fatima Haddad"),
  GRACE("Grace Mensah"),
  GREGOR("Gregor Weiss"),
  HANA("Hana Sato"),
  IVAN("Ivan Petrov"),
  LINA("Lina Moreau"),
  LINUS("Linus Berg"),
  MARIA("Maria Silva"),
  MARK("Mark Ellis"),
  PRIYA("Priya Nair");

  private final String fullName;

  Person(String fullName) {
    this.fullName = fullName;
  }

  /** Returns those whose first or last name begins with the text. */
  static List<Person> search(String text) {
    String start = " " + text.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(person -> (" " + person.fullName.toLowerCase(Locale.ROOT)).contains(start))
        .toList();
  }

  String fullName() {
    return fullName;
  }

  /** Returns the empty string for nobody. */
  static String nameOf(@Nullable Person person) {
    return person == null ? "" : person.fullName;
  }
}
