package io.softindex.sets;

import io.softindex.proof.race.ParkingSuite;
import io.softindex.proof.subject.Subject;

class SoftListParkingTest extends ParkingSuite {
  @Override
  protected Subject subject() {
    return SetSubject.SOFT_LIST;
  }
}
