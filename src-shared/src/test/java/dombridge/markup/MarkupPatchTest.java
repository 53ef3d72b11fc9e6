package dombridge.markup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;

class MarkupPatchTest {
  @Test
  void piecesAreJoinedInTheOrderGivenAndCountedInUtf16Units() {
    var patch = new MarkupPatch("<b>\ud83d\ude00</b><i>old</i>");
    patch.copy(9, 3);
    patch.insert("new");
    patch.copy(15, 4);
    patch.copy(0, 9);

    assertThat(patch.pieces()).containsExactly("<i>", "new", "</i>", "<b>\ud83d\ude00</b>");
    assertThat(patch.result()).isEqualTo("<i>new</i><b>\ud83d\ude00</b>");
  }

  @Test
  void anEmptyDiffGivesAnEmptyDrawing() {
    assertThat(new MarkupPatch("<p>").result()).isEmpty();
  }

  @Test
  void aPieceThatTheEarlierDrawingLacksIsRefused() {
    assertThatIndexOutOfBoundsException().isThrownBy(() -> new MarkupPatch("<p>").copy(1, 3));
  }

  @Test
  void anEarlierDrawingInPiecesIsReadAsOne() {
    String whole = "abcdefgh";
    for (int start = 0; start <= whole.length(); start++) {
      for (int end = start; end <= whole.length(); end++) {
        var patch = new MarkupPatch("ab", "", "c", "defgh");
        patch.copy(start, end - start);
        assertThat(patch.result()).isEqualTo(whole.substring(start, end));
      }
    }
  }
}
