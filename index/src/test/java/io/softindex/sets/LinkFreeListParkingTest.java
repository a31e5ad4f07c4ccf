package io.softindex.sets;

import io.softindex.proof.race.ParkingSuite;
import io.softindex.proof.subject.Subject;

class LinkFreeListParkingTest extends ParkingSuite {
  @Override
  protected Subject subject() {
    return SetSubject.LINK_FREE_LIST;
  }
}
