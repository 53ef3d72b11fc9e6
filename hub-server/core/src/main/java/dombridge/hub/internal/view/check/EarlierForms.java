package dombridge.hub.internal.view.check;

import dombridge.hub.HubException;
import dombridge.hub.internal.view.check.SenderSearch.Match;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Forms as the user saw them, before their own edits redrew them or their uploads ended. */
final class EarlierForms {
  /** As long as an event may wait in a page. */
  static final int EDIT_MILLIS = 30_000;

  /** Since an upload's latest request. A page gives up sooner. */
  static final int UPLOAD_MILLIS = 180_000;

  /** After this, an upload is judged by the latest drawing, however often its page asks. */
  static final int LONGEST_UPLOAD_MILLIS = 6 * 3_600_000;

  /** For the edits, and again for the uploads. The newest of each stays, however large it is. */
  static final int MAX_BYTES = 64 << 10;

  private interface Entry {
    long expiresAt();

    long weight();
  }

  /** {@code now} is what the form's own edits have made of it. */
  private record Edit(FormVersion seen, FormVersion now, String type, long expiresAt, long weight)
      implements Entry {
    /** A button that has only got another value is still there. */
    boolean hasWithdrawnButtonOf(Match match) {
      FormMatch fields = match.fields();
      Control pressed = fields == null ? null : fields.pressed;
      return pressed != null
          && !buttons(now, pressed).contains(pressed)
          && buttons(now, pressed).size() < buttons(seen, pressed).size();
    }

    private static List<Control> buttons(FormVersion form, Control like) {
      return form.form().fields().getOrDefault(like.source(), List.of());
    }
  }

  private record Upload(
      List<Object> key, FormLocator seen, long startedAt, long expiresAt, long weight)
      implements Entry {}

  /** An element that fits an event, and its form as the latest drawing has it. */
  record Found(Match match, Supplier<@Nullable FormVersion> now) {}

  private final LongSupplier clock;

  // Newest first.
  private final List<Edit> edits = new ArrayList<>(0);
  private final List<Upload> uploads = new ArrayList<>(0);

  EarlierForms(LongSupplier clock) {
    this.clock = clock;
  }

  /** Notes that an edit of a form, through an element of this type, has changed the drawing. */
  void edited(FormVersion form, String type, String before, String after) {
    List<FormVersion> alike = FormLocator.formsLike(form, type, after);
    FormVersion now =
        alike.contains(form) ? null : FormLocator.of(form, type, before).findAmong(alike);
    if (now != null) {
      edits.replaceAll(
          each ->
              each.now.equals(form)
                  ? new Edit(each.seen, now, type, each.expiresAt, each.seen.weight())
                  : each);
      // The older entries share the present form with this one, so it counts once.
      edits.add(
          0,
          new Edit(form, now, type, clock.getAsLong() + EDIT_MILLIS, form.weight() + now.weight()));
      trim(edits);
    }
  }

  /** Returns the form that fits an event best, and that only its own edits have changed since. */
  @Nullable Found beforeEdits(SentEvent event, String markup) {
    trim(edits);
    Edit best = null;
    Match closest = null;
    for (Edit edit : edits) {
      Match match = edit.now.takes(event) ? matchOrNull(edit.seen, event) : null;
      if (match != null
          && !edit.hasWithdrawnButtonOf(match)
          && (closest == null || match.differences() < closest.differences())) {
        best = edit;
        closest = match;
      }
    }
    return best != null
            && closest != null
            && FormLocator.formsLike(best.now, best.type, markup).contains(best.now)
        ? new Found(closest, best::now)
        : null;
  }

  /** Notes the form that an upload began with. */
  void uploading(SentEvent event, Found found, String markup) {
    FormVersion seen = found.match.form();
    FormVersion present = found.now.get();
    if (seen != null && present != null && event.hasUpload()) {
      FormLocator now = FormLocator.of(present, event.elementType, markup);
      var locator =
          new FormLocator(
              seen, event.elementType, now.ownMarks(), now.otherMarks(), now.wasAlone());
      uploads.add(
          0,
          new Upload(
              keyOf(event),
              locator,
              clock.getAsLong(),
              clock.getAsLong() + UPLOAD_MILLIS,
              locator.weight()));
      trim(uploads);
    }
  }

  /**
   * Holds an event against the form that its upload began with. Returns null if there is none.
   *
   * @throws HubException FORBIDDEN if it does not fit, or the form has been withdrawn since
   */
  @Nullable Found atSubmit(SentEvent event, String markup, boolean ends) {
    trim(uploads);
    if (uploads.isEmpty() || !event.hasUpload()) {
      return null;
    }
    List<Object> key = keyOf(event);
    Upload upload = uploads.stream().filter(each -> each.key.equals(key)).findFirst().orElse(null);
    if (upload == null) {
      return null;
    }
    uploads.removeIf(each -> each.key.equals(key));
    FormVersion seen = upload.seen.form();
    FormVersion now = upload.seen.findAmong(FormLocator.formsLike(seen, event.elementType, markup));
    if (now == null) {
      throw Refusals.because("The view has withdrawn this form during its upload.");
    }
    if (!ends && clock.getAsLong() - upload.startedAt < LONGEST_UPLOAD_MILLIS) {
      uploads.add(
          0,
          new Upload(
              key,
              upload.seen,
              upload.startedAt,
              clock.getAsLong() + UPLOAD_MILLIS,
              upload.weight));
    }
    return new Found(SenderSearch.inForm(seen, event), () -> now);
  }

  void clear() {
    edits.clear();
    uploads.clear();
  }

  /** Forgets what has expired, and returns about how many bytes the rest takes. */
  long weight() {
    return trim(edits) + trim(uploads);
  }

  private long trim(List<? extends Entry> entries) {
    long total = 0;
    int kept = 0;
    for (Entry entry : entries) {
      if (entry.expiresAt() <= clock.getAsLong()
          || (kept > 0 && total + entry.weight() > MAX_BYTES)) {
        break;
      }
      total += entry.weight();
      kept++;
    }
    entries.subList(kept, entries.size()).clear();
    return total;
  }

  /** With the fields, so that an upload cannot choose anew from what was offered at its start. */
  private static List<Object> keyOf(SentEvent event) {
    byte[] fields = event.data.path("form").toString().getBytes(StandardCharsets.UTF_8);
    try {
      String digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(fields));
      return List.of(event.kind, event.elementType, digest);
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every JVM has SHA-256", e);
    }
  }

  private static @Nullable Match matchOrNull(FormVersion form, SentEvent event) {
    try {
      return SenderSearch.inForm(form, event);
    } catch (HubException refusal) {
      return null;
    }
  }
}
