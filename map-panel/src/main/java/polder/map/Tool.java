package polder.map;

import javafx.scene.input.KeyCode;

/** One way of working with the mouse. A drag that a tool does not take moves the view. */
interface Tool {
  /**
   * The key of the text that says what can be done now, or the text itself if there is no such key.
   */
  String hint();

  /** Returns whether the tool takes the drag that starts here. */
  default boolean press(Pointer pointer) {
    return false;
  }

  default void drag(Pointer pointer) {}

  default void release() {}

  /** Returns whether what the tool shows has changed. */
  default boolean move(Pointer pointer) {
    return false;
  }

  void click(Pointer pointer);

  /** Returns whether the tool had a use for it. */
  default boolean doubleClick(Pointer pointer) {
    return false;
  }

  default void rightClick(Pointer pointer) {}

  /** Returns whether the tool had a use for it. */
  default boolean key(KeyCode key) {
    return false;
  }

  void paint(Pen pen);
}
