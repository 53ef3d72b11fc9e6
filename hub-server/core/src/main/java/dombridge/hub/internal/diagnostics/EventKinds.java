package dombridge.hub.internal.diagnostics;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a misspelt kind of event from a custom one, which a page's script may fire. */
final class EventKinds {
  private static final Set<String> KNOWN =
      Set.of(
          """
          do dom-ready start-hover end-hover visible animationcancel animationend animationiteration
          animationstart auxclick beforeinput beforetoggle blur cancel canplay change click close
          command compositionend compositionstart compositionupdate contextmenu copy cut dblclick
          drag dragend dragenter dragleave dragover dragstart drop ended error focus focusin focusout
          formdata fullscreenchange input invalid keydown keypress keyup load mousedown mouseenter
          mouseleave mousemove mouseout mouseover mouseup paste pause play playing pointercancel
          pointerdown pointerenter pointerleave pointermove pointerout pointerover pointerup progress
          reset resize scroll scrollend search seeked seeking select selectionchange selectstart submit
          timeupdate toggle touchcancel touchend touchmove touchstart transitioncancel transitionend
          transitionrun transitionstart volumechange wheel"""
              .split("\\s+"));
  private static final Map<String, String> BY_PLAIN_NAME =
      KNOWN.stream().collect(Collectors.toMap(EventKinds::plain, kind -> kind));
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "domcontentloaded", "dom-ready",
          "ready", "dom-ready",
          "hover", "start-hover",
          "doubleclick", "dblclick");
  // One other letter makes another word of a short one, as "flick" is beside "click".
  private static final int LONG_WORD = 7;
  private static final List<String> ENDINGS = List.of("d", "ed", "r", "s");

  private EventKinds() {}

  /** Returns the kind that was probably meant, or null if this one is known or may be custom. */
  static @Nullable String meantBy(String kind) {
    if (KNOWN.contains(kind)) {
      return null;
    }
    String plain = plain(kind);
    String withoutOn = plain.startsWith("on") ? plain.substring(2) : plain;
    if (OTHER_NAMES.containsKey(withoutOn)) {
      return OTHER_NAMES.get(withoutOn);
    }
    // This runs for each listener of each component, so the cheap test goes first.
    return BY_PLAIN_NAME.entrySet().stream()
        .filter(
            known ->
                mayBeOneEditApart(withoutOn, known.getKey()) && isSlip(withoutOn, known.getKey()))
        .map(Map.Entry::getValue)
        .min(
            Comparator.comparing((String known) -> Spelling.distance(withoutOn, plain(known)))
                .thenComparing(it -> it))
        .orElse(null);
  }

  private static boolean mayBeOneEditApart(String given, String known) {
    return Math.abs(given.length() - known.length()) <= 1
        && (given.regionMatches(0, known, 0, 1)
            || given.endsWith(known.substring(known.length() - 2)));
  }

  private static boolean isSlip(String given, String known) {
    int distance = Spelling.distance(given, known);
    if (distance != 1 || ENDINGS.stream().anyMatch(ending -> given.equals(known + ending))) {
      return distance == 0;
    }
    // Otherwise: a letter that is left out, or the same letters swapped or doubled.
    return known.length() >= LONG_WORD
        || (given.length() < known.length()
            && given.length() > 3
            && given.charAt(0) == known.charAt(0))
        || (given.length() >= known.length() && letters(given).equals(letters(known)));
  }

  private static List<Integer> letters(String word) {
    return word.chars().distinct().sorted().boxed().toList();
  }

  private static String plain(String kind) {
    return kind.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }
}
