package io.softindex.sets;

import io.softindex.proof.race.LincheckSuite;
import io.softindex.proof.subject.Subject;

class LinkFreeListLincheckTest extends LincheckSuite {
  @Override
  protected Subject subject() {
    return SetSubject.LINK_FREE_LIST;
  }
}
