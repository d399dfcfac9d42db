package polder.scenario.operation.internal;

/**
 * One stored value of an operation.
 *
 * @param name that of the record's component
 */
public record Field(String name, Type type) {
  /** What a field holds. */
  public enum Type {
    NUMBER,
    OPTIONAL_NUMBER,
    FLAG,
    COLOUR,
    IMAGE,
    OPTIONAL_IMAGE
  }
}
