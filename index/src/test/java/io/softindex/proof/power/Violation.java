package io.softindex.proof.power;

/** The checker's verdict that a promise was broken, as opposed to a fault of the test itself. */
final class Violation extends AssertionError {
  Violation(String message) {
    super(message);
  }

  Violation(String message, Throwable cause) {
    super(message, cause);
  }
}
