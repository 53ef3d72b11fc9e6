package dombridge.demo.desk;

import dombridge.demo.desk.ChatLog.Post;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.Objects;

/** The staff's chat. */
final class ChatView implements View {
  static final String PATH = "/desk/chat";

  record NewPost(String text) {
    NewPost {
      text = Objects.toString(text, "").strip();
      new FieldChecks()
          .require("text", !text.isEmpty(), "Write a message first.")
          .require("text", text.length() <= 500, "Use at most 500 characters.")
          .throwIfAnyFailed();
    }
  }

  private final Tab tab;
  private final Staff me;
  private final ChatLog chat;

  ChatView(Tab tab, Staff me, ChatLog chat) {
    this.tab = tab;
    this.me = me;
    this.chat = chat;
    tab.on(ChatLog.POSTED, event -> {});
    tab.dom("post").on("do", this::post);
  }

  private void post(DomEvent event) {
    chat.post(me, event.form(NewPost.class).text());
    event.page().reset("#post");
  }

  @Override
  public Html render() {
    Html main =
        Html.of(
            """
            <div class="heading"><h1>Chat</h1></div>
            <div class="card chat">
              <div id="posts" role="log" aria-label="Messages" tabindex="0" data-dombridge-follow>{}</div>
              <form id="post" rel="dombridge post" data-dombridge-unsaved="Leave without sending your message?">
                {}<button class="primary">Send</button>
              </form>
            </div>
            """,
            chat.posts().stream().map(this::show),
            Fields.text("Message", "text", null));
    return DeskLayout.page("Chat", PATH, me, main);
  }

  private Html show(Post post) {
    return Html.of(
        "<div id='post-{}' class='{}'><b>{}</b> {} <p class='prose'>{}</p></div>",
        post.id(),
        post.author() == me ? "mine" : null,
        Formats.label(post.author()),
        Formats.time(post.sent(), tab.zone()),
        post.text());
  }
}
