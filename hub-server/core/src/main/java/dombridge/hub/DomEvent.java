package dombridge.hub;

import dombridge.hub.internal.form.FormBinder;
import java.util.List;
import java.util.Map;

/**
 * Something a user did to a marked element. Text that the element does not have is empty. All of it
 * comes from the browser, so check it like any input.
 *
 * <p>The page is answered when the listener returns, unless it gave {@link #reply} a stage.
 */
public interface DomEvent extends Event {
  /** Returns the kind, such as {@code do}, {@code input} or {@code dom-ready}. */
  String kind();

  /** Returns the {@code rel} token that this event is for. */
  String elementType();

  /** Returns the type of the browser's event, such as {@code click} or {@code submit}. */
  String type();

  /** Returns the page's address. */
  String url();

  /** Returns a selector that finds this element again. */
  String selector();

  /** Returns the element's {@code id}. */
  String elementId();

  /** Returns the element's {@code name}. */
  String elementName();

  /** Returns the control's value; for a multi-select, the first that is chosen. */
  String value();

  /**
   * Returns the control's value as a form's field of this type would bind: an empty number is null,
   * or an error for a primitive. For {@code boolean}, a box gives whether it is ticked.
   *
   * @throws HubException BAD_DATA if it does not fit, with a message for the control
   * @throws IllegalArgumentException if no text could fit the type
   */
  default <T> T value(Class<T> type) {
    return FormBinder.readValue(elementName(), value(), type);
  }

  /** Returns all that is chosen in a multi-select; for another control, its one value. */
  List<String> values();

  /** Tells whether the box or radio button is ticked. */
  boolean isChecked();

  /** Returns the link's address. */
  String href();

  /** Returns the element's {@code data-*} attributes, named as in JavaScript's dataset. */
  Map<String, String> dataset();

  /** Returns the key that was pressed. */
  String key();

  /** Returns which of {@code alt}, {@code ctrl}, {@code meta} and {@code shift} were held. */
  List<String> modifiers();

  /** Returns the name of the field behind a form's {@code input} or {@code change}. */
  default String changedField() {
    return "";
  }

  /**
   * Returns the form's texts by name, in the page's order, without its files. A name that has
   * several gives the first. It is empty if the event has no form.
   */
  default Map<String, String> fields() {
    return Map.of();
  }

  /**
   * Returns the form as a record whose components are named like its fields. With Jakarta Bean
   * Validation on the class path, its constraints are checked too. Only a submit carries passwords
   * and files, so for kinds other than {@code do} and {@code submit} a field that was not sent is
   * null whatever its constraints say.
   *
   * @throws HubException BAD_DATA, with a message for each field in {@link HubException#fields}
   */
  <T> T form(Class<T> type);
}
