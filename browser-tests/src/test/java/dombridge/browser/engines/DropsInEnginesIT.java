package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Only Chromium's driver can finish a drag, so these are the DOM's events, on a real layout. */
class DropsInEnginesIT {
  /** Each list's target is named for the corners of it that are to count as after. */
  private static final String LISTS =
      """
      <style>p { margin: 0; width: 60px; height: 30px } .flex { display: flex }</style>
      <p id=source draggable=true value=7>source</p>
      <div><p></p><p rel='dombridge t' value=bottom></p><p hidden></p></div>
      <div><p rel='dombridge t' value=bottom></p></div>
      <div class=flex style='flex-direction: column-reverse'><p></p><p rel='dombridge t' value=top></p></div>
      <div class=flex><p rel='dombridge t' value=right></p><p></p></div>
      <div class=flex><p rel='dombridge t' value=right></p></div>
      <div class=flex dir=rtl><p></p><p rel='dombridge t' value=left></p></div>
      <div class=flex dir=rtl><p rel='dombridge t' value=left></p></div>
      <div class=flex style='flex-direction: row-reverse'><p></p><p rel='dombridge t' value=left></p></div>
      <div class=flex style='flex-wrap: wrap; width: 70px'><p></p><p rel='dombridge t' value=bottom></p></div>
      <div style='display: grid; grid-template-columns: 60px 60px'><p></p><p></p><p rel='dombridge t' value=right></p></div>
      <table><tr><td>a<td rel='dombridge t' value=right>b<tr rel='dombridge t' value=bottom><td>c<td>d</table>
      <script>
      function drop(target, corner) {
        const dataTransfer = new DataTransfer(), box = target.getBoundingClientRect();
        const clientX = /left/.test(corner) ? box.left + 1 : box.right - 1;
        const clientY = /top/.test(corner) ? box.top + 1 : box.bottom - 1;
        const fire = (on, type) => on.dispatchEvent(
          new DragEvent(type, { dataTransfer, clientX, clientY, bubbles: true, cancelable: true }));
        fire(source, "dragstart");
        target.dataset.corner = corner;
        if (!fire(target, "dragover")) fire(target, "drop");
      }
      </script>""";

  @RegisterExtension final Tab tab = new Tab();

  @InEveryEngine
  void theSecondHalfIsTheOneThatFacesTheNextItem(Engine engine) {
    List<String> outcomes = new CopyOnWriteArrayList<>();
    tab.hub()
        .dom("t")
        .on(
            "drop",
            event -> {
              boolean isAfter = event.dataset().get("corner").contains(event.value());
              boolean isRight = event.isDroppedAfter() == isAfter && event.dragged().equals("7");
              outcomes.add(isRight ? "right" : event.selector() + " " + event.dataset());
            });
    tab.open(engine, LISTS)
        .run(
            "for (const each of $$('[rel~=t]')) drop(each, 'top right'), drop(each, 'bottom left'), drop(each, 'top left')")
        .sync();
    assertThat(outcomes).hasSize(36).containsOnly("right");
  }
}
