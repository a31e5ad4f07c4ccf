package io.softindex.sets;

import io.softindex.proof.power.PowerLossSuite;
import io.softindex.proof.subject.Subject;

class LinkFreeListPowerLossTest extends PowerLossSuite {
  @Override
  protected Subject subject() {
    return SetSubject.LINK_FREE_LIST;
  }
}
