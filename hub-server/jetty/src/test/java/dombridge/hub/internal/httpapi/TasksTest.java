package dombridge.hub.internal.httpapi;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Emitting, updating and requesting. */
class TasksTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final HubServer hub = hubs.start(config -> config.openEvents("job"));
  private final Api api = Api.of(hub);

  @Test
  void anUpdateKeepsWhatIsLeftOutAndFalseValuesAreNotLeftOut() {
    var lines = api.listen("job");
    String id = api.post("emit/job", "{'status':'Busy','progress':5,'data':7}").id();

    assertThat(api.get("update/" + id + "?progress=12.5").id()).isEqualTo(id);
    api.post("push/" + id, "{'progress':0,'data':false}");
    api.post("update/" + id, "{'status':'','data':''}");

    String start = "{\"event\":\"job\",\"id\":\"" + id + "\",\"status\":";
    assertThat(lines.next(4))
        .containsExactly(
            start + "\"Busy\",\"progress\":5,\"data\":7}",
            start + "\"Busy\",\"progress\":12.5,\"data\":7}",
            start + "\"Busy\",\"progress\":0,\"data\":false}",
            start + "\"\",\"progress\":0,\"data\":\"\"}");
    api.post("update/unknown", "").refusal(404, "NOT_FOUND");
  }

  @Test
  void onlyATrustedCallerUpdatesWhatATrustedOneBegan() {
    var lines = api.listen("job");
    String path = "update/" + hub.startTask("job", 7).id();

    api.post(path, "").refusal(403, "FORBIDDEN");
    api.trusted().post(path, "{'progress':5}");

    assertThat(lines.next(2).get(1)).endsWith("\"STARTED\",\"progress\":5,\"data\":7}");
  }

  @Test
  void socketsStartUpdateAndHearTasksAndTheirOrdinaryEventsReachStreams() {
    var lines = api.listen("job");
    RawClient page = hubs.page(hub).on("job");
    RawClient module = hubs.trusted(hub);

    String id =
        module
            .request("eventHub:task", "{'event':'job','progress':0,'data':1}")
            .at("/data/id")
            .asText();
    module.request("eventHub:task", "{'id':'" + id + "','status':'Half','progress':50}");
    module.emit("job", "2");

    assertThat(page.event("job").at("/task/progress")).hasToString("0");
    JsonNode update = page.event("job");
    assertThat(update.get("task"))
        .isEqualTo(json("{'id':'" + id + "','status':'Half','progress':50}"));
    assertThat(update.get("data")).hasToString("1");
    assertThat(lines.next(3).get(2)).endsWith("\"OK\",\"progress\":100,\"data\":2}");
  }

  @Test
  void aRequestsBodyIsItsDataAndItsAnswerTheReplys() {
    hub.handle("echo", JsonNode.class, (data, event) -> data);

    assertThat(api.post("request/echo", "{\n'status':[1.10]}").body())
        .isEqualTo("{\"status\":[1.10]}\n");
    assertThat(api.post("request/echo", "a=1&b=x+y").body())
        .isEqualTo("{\"a\":\"1\",\"b\":\"x y\"}\n");
    assertThat(api.post("request/echo", "").body()).isEqualTo("null\n");
    assertThat(api.post("request/echo", "[1,\n 2,]").refusal(400, "BAD_FRAME")).contains("line 2");
  }

  @Test
  void aFailedRequestHasAFittingStatus() {
    hub.handle(
        "add",
        Integer.class,
        (number, event) -> {
          throw number == 1
              ? new HubException("TAKEN", "No.", List.of(1))
              : new IllegalStateException();
        });
    hubs.trusted(hub).on("silent");

    Api.Answer own = api.post("request/add", "1");
    assertThat(own.refusal(422, "TAKEN")).isEqualTo("No.");
    assertThat(own.get("data")).hasToString("[1]");
    api.post("request/add", "2").refusal(500, "LISTENER_FAILED");
    api.post("request/add", "'x'").refusal(400, "BAD_DATA");
    api.post("request/nobody", "").refusal(404, "NO_LISTENER");
    api.post("request/silent?timeout=1", "").refusal(504, "TIMEOUT");
    api.post("request/a*", "").refusal(400, "BAD_NAME");
    api.get("request/add").refusal(405, "BAD_FRAME");
  }
}
