package dombridge.hub;

import dombridge.hub.internal.form.FormBinder;
import dombridge.wire.Codes;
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

  /**
   * Returns, for a {@code drop}, the {@code value} attribute of the element that was dragged. A
   * view refuses the drop unless it has drawn a {@code draggable="true"} element with that value,
   * in any of its components. It is empty for a file, for text, and for a drag from another page.
   */
  default String dragged() {
    return "";
  }

  /**
   * Returns {@link #dragged()} as a form's field of this type would bind.
   *
   * @throws HubException BAD_DATA if it is empty or does not fit, with a message for the user
   * @throws IllegalArgumentException if no text could fit the type
   */
  default <T> T dragged(Class<T> type) {
    T value = dragged().isEmpty() ? null : FormBinder.readText("dragged", dragged(), type);
    if (value == null) {
      throw new HubException(Codes.BAD_DATA, "That cannot be dropped here.");
    }
    return value;
  }

  /**
   * Tells whether a {@code drop} fell on the half of the element that faces its next sibling: the
   * lower half in a column, the right in a row, and the left in a row that runs from right to left.
   */
  default boolean isDroppedAfter() {
    return false;
  }

  /**
   * Returns the files of a {@code drop} or a {@code paste}, if it has any. A form's files are in
   * {@link #form}.
   *
   * @throws IllegalStateException unless the listener takes {@link Dom#uploads}
   */
  default List<Upload> files() {
    return List.of();
  }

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
