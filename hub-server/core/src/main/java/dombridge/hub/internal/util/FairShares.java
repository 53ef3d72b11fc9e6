package dombridge.hub.internal.util;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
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

  private static final class Share<T> {
    final Object address;
    final long order;
    final Map<T, Long> oldestFirst = new LinkedHashMap<>(2);
    long weight;

    Share(Object address, long order) {
      this.address = address;
      this.order = order;
    }
  }

  private final Map<Object, Share<T>> byAddress = new HashMap<>();
  private final TreeSet<Share<T>> largestFirst =
      new TreeSet<>(
          Comparator.<Share<T>>comparingLong(share -> -share.weight)
              .thenComparingLong(share -> share.order));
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

  /** Adds an item that weighs one. An address is an {@link InetAddress}, or its text. */
  public void add(Object address, T item) {
    put(address, item, 1);
  }

  /** Adds an item, or changes its weight. */
  public synchronized void put(Object address, T item, long weight) {
    Share<T> share =
        byAddress.computeIfAbsent(address, unused -> new Share<>(address, sharesMade++));
    largestFirst.remove(share);
    Long before = share.oldestFirst.put(item, weight);
    size += before == null ? 1 : 0;
    share.weight += weight - (before == null ? 0 : before);
    largestFirst.add(share);
  }

  /** Removes the item, and tells whether it was there. */
  public synchronized boolean remove(Object address, T item) {
    Share<T> share = byAddress.get(address);
    Long weight = share == null ? null : share.oldestFirst.remove(item);
    if (share == null || weight == null) {
      return false;
    }
    largestFirst.remove(share);
    share.weight -= weight;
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
    T oldest = largest.oldestFirst.keySet().iterator().next();
    remove(largest.address, oldest);
    return oldest;
  }

  /** Like {@link #evict}, unless that would not make the shares any fairer to this address. */
  public synchronized @Nullable T evictFor(Object address) {
    if (size == 0) {
      return null;
    }
    Share<T> own = byAddress.get(address);
    Share<T> largest = largestFirst.first();
    long afterEviction = largest.weight - largest.oldestFirst.values().iterator().next();
    return afterEviction > (own == null ? 0 : own.weight) ? evict() : null;
  }

  public synchronized int size() {
    return size;
  }
}
