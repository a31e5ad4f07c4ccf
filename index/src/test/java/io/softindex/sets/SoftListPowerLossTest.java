package io.softindex.sets;

import io.softindex.proof.power.PowerLossSuite;
import io.softindex.proof.subject.Subject;

class SoftListPowerLossTest extends PowerLossSuite {
  @Override
  protected Subject subject() {
    return SetSubject.SOFT_LIST;
  }
}
