package dev.weft.cli.spark;

import dev.weft.engine.UsageException;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address of a Spark master, or of several that stand in for one another.
 *
 * @param hosts empty for Spark's local mode
 */
public record SparkMaster(String url, List<InetSocketAddress> hosts) {
    private static final String SCHEME = "spark://";
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,2})\\])?");
    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+\\]):([1-9]\\d{0,4})");
    private static final int LAST_PORT = 65_535;

    public static SparkMaster parse(String url) {
        if (LOCAL.matcher(url).matches()) {
            return new SparkMaster(url, List.of());
        }
        if (!url.startsWith(SCHEME)) {
            throw malformed(url);
        }
        List<InetSocketAddress> hosts = new ArrayList<>();
        for (String each : url.substring(SCHEME.length()).split(",", -1)) {
            Matcher host = HOST.matcher(each);
            if (!host.matches() || Integer.parseInt(host.group(2)) > LAST_PORT) {
                throw malformed(url);
            }
            hosts.add(InetSocketAddress.createUnresolved(host.group(1), Integer.parseInt(host.group(2))));
        }
        return new SparkMaster(url, List.copyOf(hosts));
    }

    private static UsageException malformed(String url) {
        return new UsageException("--spark: " + Wording.quote(url)
                + " is not a master; write spark://HOST:PORT, or local[N] for N cores of this machine");
    }

    /**
     * Fails at once where Spark would try for a minute.
     *
     * @return this machine's address as the master sees it, at which the workers can most likely reach it too
     */
    InetAddress reach(Duration patience) {
        String reason = "";
        for (InetSocketAddress host : hosts) {
            try (Socket socket = new Socket()) {
                int millis = (int) Math.min(patience.toMillis(), Integer.MAX_VALUE);
                socket.connect(new InetSocketAddress(host.getHostString(), host.getPort()), millis);
                return socket.getLocalAddress();
            } catch (IOException e) {
                reason = e instanceof UnknownHostException ? "there is no such host" : Wording.reason(e);
            }
        }
        if (hosts.isEmpty()) {
            return InetAddress.getLoopbackAddress();
        }
        throw new UsageException("--spark: cannot reach " + url + ": " + reason + "; is the master running there?");
    }
}
