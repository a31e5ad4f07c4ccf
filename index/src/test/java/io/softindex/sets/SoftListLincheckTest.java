package io.softindex.sets;

import io.softindex.proof.race.LincheckSuite;
import io.softindex.proof.subject.Subject;

class SoftListLincheckTest extends LincheckSuite {
  @Override
  protected Subject subject() {
    return SetSubject.SOFT_LIST;
  }
}
