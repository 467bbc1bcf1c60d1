package dev.weft.sirius;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.sirius.elaborated.ElaboratedPackage;
import dev.weft.sirius.elaborated.StandIn;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * The stand-ins of a file, one for each name. They belong to its resource but not to its contents, so making one
 * changes nothing that Sirius could save or undo, and they outlast a reload. A reference to one resolves by name
 * alone, without a mapping.
 */
final class StandIns {
    private static final Pattern FRAGMENT =
            Pattern.compile("(\\w+)/((?:[^/%]|%\\p{XDigit}{2})*+)/((?:[^/%]|%\\p{XDigit}{2})*+)");

    private final Resource.Internal file;
    private final Map<Key, StandIn> standIns = new HashMap<>();
    private final Map<StandIn, Key> keys = new HashMap<>();

    record Key(String kind, String design, String name) {}

    StandIns(Resource.Internal file) {
        this.file = file;
    }

    synchronized StandIn get(Key key) {
        return standIns.computeIfAbsent(key, any -> {
            StandIn made = (StandIn) EcoreUtil.create((EClass) ElaboratedPackage.eINSTANCE.getEClassifier(key.kind()));
            ((InternalEObject) made).eSetResource(file, null);
            keys.put(made, key);
            return made;
        });
    }

    synchronized Key keyOf(StandIn standIn) {
        return keys.get(standIn);
    }

    String fragmentOf(StandIn standIn) {
        Key key = keyOf(standIn);
        return String.join(
                "/", key.kind(), URLEncoder.encode(key.design(), UTF_8), URLEncoder.encode(key.name(), UTF_8));
    }

    Optional<EObject> resolve(String fragment) {
        Matcher parts = FRAGMENT.matcher(fragment);
        if (parts.matches()
                && ElaboratedPackage.eINSTANCE.getEClassifier(parts.group(1)) instanceof EClass kind
                && !kind.isAbstract()) {
            return Optional.of(get(new Key(
                    kind.getName(),
                    URLDecoder.decode(parts.group(2), UTF_8),
                    URLDecoder.decode(parts.group(3), UTF_8))));
        }
        return Optional.empty();
    }
}
