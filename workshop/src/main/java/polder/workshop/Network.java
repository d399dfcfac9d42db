package polder.workshop;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** One of this computer's addresses, by which phones could reach it. */
public record Network(String name, InetAddress address) {
  /**
   * Those that are up: first the private ones, such as a room's Wi-Fi, and last the computer's own
   * loopback.
   */
  public static List<Network> all() throws SocketException {
    List<Network> found = new ArrayList<>();
    for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      if (card.isUp()) {
        card.inetAddresses()
            .filter(Inet4Address.class::isInstance)
            .forEach(address -> found.add(new Network(card.getDisplayName(), address)));
      }
    }
    found.sort(
        Comparator.comparing((Network network) -> network.address.isLoopbackAddress())
            .thenComparing(network -> !network.address.isSiteLocalAddress()));
    return found;
  }

  static InetAddress first() {
    try {
      return all().stream()
          .map(Network::address)
          .findFirst()
          .orElseGet(InetAddress::getLoopbackAddress);
    } catch (SocketException e) {
      return InetAddress.getLoopbackAddress();
    }
  }
}
