package dombridge.hub.internal.util;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What each network address holds of something scarce, so that room can be taken from the address
 * that holds most. Thread-safe.
 *
 * @param <T> what is held
 */
public final class FairShares<T> {
  private static final int IPV6_NETWORK_BYTES = 8;

  private record Share<T>(InetAddress address, long order, Set<T> oldestFirst) {}

  private final Map<InetAddress, Share<T>> byAddress = new HashMap<>();
  private final TreeSet<Share<T>> largestFirst =
      new TreeSet<>(
          Comparator.<Share<T>>comparingInt(share -> -share.oldestFirst.size())
              .thenComparingLong(Share::order));
  private long sharesMade;
  private int size;

  /** Returns what a client counts under. One IPv6 subscriber has a whole /64 to pick from. */
  public static InetAddress addressOf(@Nullable SocketAddress remote) {
    if (!(remote instanceof InetSocketAddress socket) || socket.getAddress() == null) {
      return InetAddress.getLoopbackAddress();
    }
    if (!(socket.getAddress() instanceof Inet6Address address)) {
      return socket.getAddress();
    }
    byte[] network = address.getAddress();
    Arrays.fill(network, IPV6_NETWORK_BYTES, network.length, (byte) 0);
    try {
      return InetAddress.getByAddress(network);
    } catch (UnknownHostException wrongLength) {
      throw new AssertionError(wrongLength);
    }
  }

  public synchronized void add(InetAddress address, T item) {
    Share<T> share =
        byAddress.computeIfAbsent(
            address, unused -> new Share<>(address, sharesMade++, new LinkedHashSet<>(2)));
    largestFirst.remove(share);
    size += share.oldestFirst.add(item) ? 1 : 0;
    largestFirst.add(share);
  }

  /** Removes the item, and tells whether it was there. */
  public synchronized boolean remove(InetAddress address, T item) {
    Share<T> share = byAddress.get(address);
    if (share == null || !share.oldestFirst.contains(item)) {
      return false;
    }
    largestFirst.remove(share);
    share.oldestFirst.remove(item);
    size--;
    if (share.oldestFirst.isEmpty()) {
      byAddress.remove(address);
    } else {
      largestFirst.add(share);
    }
    return true;
  }

  /** Removes and returns the oldest item of the address that holds most, or null for none. */
  public synchronized @Nullable T evict() {
    if (size == 0) {
      return null;
    }
    Share<T> largest = largestFirst.first();
    T oldest = largest.oldestFirst.iterator().next();
    remove(largest.address, oldest);
    return oldest;
  }

  /** Like {@link #evict}, unless that would not make the shares any fairer to this address. */
  public synchronized @Nullable T evictFor(InetAddress address) {
    Share<T> own = byAddress.get(address);
    int held = own == null ? 0 : own.oldestFirst.size();
    return size > 0 && largestFirst.first().oldestFirst.size() > held + 1 ? evict() : null;
  }

  public synchronized int size() {
    return size;
  }
}
