package dev.weft.ui.tests.sirius;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.osgi.framework.Bundle;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;

/**
 * Finds what a description names in vain: types, features, services, variables, icons and its own elements. It knows
 * only thin expressions, one feature or one call each, and reports any other.
 */
final class NameCheck {
    private static final Pattern THIN =
            Pattern.compile("aql:(\\w+)\\.(\\w+)(?:\\((\\w*)\\))?(->at\\([123]\\)| = ''| \\+ '[^']*')?");
    private static final Pattern CONSTANT = Pattern.compile("aql:false|\\d+");
    private static final Set<String> CONDITIONS =
            Set.of("precondition", "preconditionExpression", "predicateExpression", "auditExpression");

    private final Odesign odesign;
    private final Bundle bundle;
    private final Set<String> faults = new TreeSet<>();
    private final List<EPackage> metamodels = new ArrayList<>();
    private final List<Method> services = new ArrayList<>();
    private final List<Method> called = new ArrayList<>();

    private NameCheck(Odesign odesign, Bundle bundle) {
        this.odesign = odesign;
        this.bundle = bundle;
    }

    static Set<String> faults(Odesign odesign, Bundle bundle) {
        NameCheck check = new NameCheck(odesign, bundle);
        odesign.elements("metamodel").forEach(each -> check.loadMetamodel(each.getAttribute("href")));
        odesign.elements("ownedJavaExtensions")
                .forEach(each -> check.loadServices(each.getAttribute("qualifiedClassName")));
        odesign.attributes().forEach(check::checkAttribute);
        check.services.stream()
                .filter(service -> !check.called.contains(service))
                .forEach(service -> check.faults.add("nothing calls " + service.getName()));
        return check.faults;
    }

    private void loadMetamodel(String href) {
        Optional.ofNullable(EPackage.Registry.INSTANCE.getEPackage(href.replace("#/", "")))
                .ifPresentOrElse(metamodels::add, () -> faults.add("no metamodel " + href));
    }

    private void loadServices(String name) {
        try {
            Class<?> type =
                    bundle.loadClass(name).getConstructor().newInstance().getClass();
            Stream.of(type.getMethods())
                    .filter(method -> method.getDeclaringClass() == type)
                    .forEach(services::add);
        } catch (ReflectiveOperationException e) {
            faults.add("no service class " + name);
        }
    }

    private void checkAttribute(Attr attribute) {
        String name = attribute.getName();
        String value = attribute.getValue();
        if (isType(attribute)) {
            require(type(value).isPresent(), "no type " + value);
        } else if (value.startsWith("//@")) {
            require(odesign.resolve(value).isPresent(), "no element " + value.substring(value.lastIndexOf('@')));
        } else if (name.equals("iconPath")) {
            String prefix = "/" + bundle.getSymbolicName() + "/";
            require(
                    value.startsWith(prefix) && bundle.getEntry(value.substring(prefix.length())) != null,
                    "no icon " + value);
        } else if (value.startsWith("var:")) {
            variable(attribute.getOwnerElement(), value.substring("var:".length()));
        } else if (value.matches("(aql|service|feature):.*")
                || name.endsWith("Expression")
                || CONDITIONS.contains(name)) {
            Matcher parts = THIN.matcher(value);
            if (parts.matches()) {
                checkExpression(attribute, parts);
            } else {
                require(CONSTANT.matcher(value).matches(), "not a thin expression: " + value);
            }
        }
    }

    private void checkExpression(Attr attribute, Matcher parts) {
        Element owner = attribute.getOwnerElement();
        boolean listsCandidates = attribute.getName().equals("semanticCandidatesExpression");
        List<EClass> receivers = variable(listsCandidates ? (Element) owner.getParentNode() : owner, parts.group(1));
        String member = parts.group(2);
        String argument = parts.group(3);
        if (argument == null) {
            receivers.forEach(type ->
                    require(type.getEStructuralFeature(member) != null, "no feature " + type.getName() + "." + member));
            return;
        }
        List<Class<?>> arguments = argument.isEmpty()
                ? List.of()
                : variable(owner, argument).stream()
                        .<Class<?>>map(EClass::getInstanceClass)
                        .toList();
        // A precondition keeps some types from its tool, and only running it tells which.
        boolean isGuarded = owner.getTagName().equals("firstModelOperations")
                && enclosing(owner, "ownedTools").orElseThrow().hasAttribute("precondition");
        if (isGuarded
                && receivers.stream()
                        .anyMatch(type -> service(member, type, arguments).isPresent())) {
            receivers = receivers.stream()
                    .filter(type -> service(member, type, arguments).isPresent())
                    .toList();
        }
        for (EClass type : receivers) {
            service(member, type, arguments)
                    .ifPresentOrElse(
                            service -> {
                                called.add(service);
                                require(
                                        fits(service, attribute, Objects.toString(parts.group(4), "")),
                                        member + " gives the wrong type for " + attribute.getName());
                            },
                            () -> faults.add("no service " + type.getName() + "." + member + "(" + argument + ")"));
        }
    }

    private Optional<Method> service(String name, EClass receiver, List<Class<?>> arguments) {
        List<Class<?>> given = new ArrayList<>(arguments);
        given.add(0, receiver.getInstanceClass());
        return services.stream()
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == given.size())
                .filter(method -> IntStream.range(0, given.size())
                        .allMatch(i -> method.getParameterTypes()[i].isAssignableFrom(given.get(i))))
                .findFirst();
    }

    private boolean fits(Method service, Attr attribute, String suffix) {
        Class<?> result = service.getGenericReturnType() instanceof ParameterizedType list
                ? (Class<?>) list.getActualTypeArguments()[0]
                : service.getReturnType();
        Element owner = attribute.getOwnerElement();
        String name = attribute.getName();
        if (suffix.startsWith("->at")) {
            return service.getReturnType() == List.class && result == Integer.class;
        } else if (CONDITIONS.contains(name)) {
            return result == (suffix.isEmpty() ? boolean.class : String.class);
        }
        return switch (name) {
            case "semanticCandidatesExpression" -> shows(Optional.of(owner), result);
            case "sourceFinderExpression" -> shows(odesign.resolve(owner.getAttribute("sourceMapping")), result);
            case "targetFinderExpression" -> shows(odesign.resolve(owner.getAttribute("targetMapping")), result);
            case "sizeComputationExpression" -> result == int.class;
            case "browseExpression" -> EObject.class.isAssignableFrom(result);
            default -> result == String.class;
        };
    }

    private boolean shows(Optional<Element> mapping, Class<?> type) {
        return mapping.flatMap(this::domain)
                .filter(domain -> domain.getInstanceClass() == type)
                .isPresent();
    }

    /** The types that a variable can have in the expressions of an element. */
    private List<EClass> variable(Element place, String name) {
        Optional<Element> tool = enclosing(place, "ownedTools");
        if (name.equals("self")) {
            return tool.map(this::subjects).orElseGet(() -> self(place));
        } else if (name.equals("diagram")) {
            return List.of(EcorePackage.Literals.EOBJECT);
        } else if (declares(tool, "element", name)) {
            return subjects(tool.orElseThrow());
        } else if (declares(tool, "newContainer", name)) {
            return domains(odesign.referrers(tool.orElseThrow()).stream());
        }
        faults.add("no variable " + name);
        return List.of();
    }

    private static boolean declares(Optional<Element> tool, String tag, String name) {
        return tool.stream()
                .flatMap(each -> Odesign.children(each, tag).stream())
                .anyMatch(variable -> variable.getAttribute("name").equals(name));
    }

    /** A computed colour is worked out on whatever is painted with it. */
    private List<EClass> self(Element place) {
        return domains(place.getTagName().equals("entries") ? odesign.referrers(place).stream() : Stream.of(place));
    }

    /** A tool that names no mapping can be used on all that its diagram shows, and on the diagram. */
    private List<EClass> subjects(Element tool) {
        if (tool.hasAttribute("mappings")) {
            return domains(odesign.resolve(tool.getAttribute("mappings")).stream());
        }
        return domains(
                Odesign.attributesUnder(enclosing(tool, "ownedRepresentations").orElseThrow()).stream()
                        .map(Attr::getOwnerElement));
    }

    private List<EClass> domains(Stream<Element> places) {
        return places.map(this::domain).flatMap(Optional::stream).distinct().toList();
    }

    private Optional<EClass> domain(Element place) {
        return Odesign.ancestry(place)
                .map(element -> element.getAttribute("domainClass") + element.getAttribute("targetClass"))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .flatMap(this::type);
    }

    private Optional<EClass> type(String qualified) {
        return metamodels.stream()
                .flatMap(metamodel -> metamodel.getEClassifiers().stream())
                .filter(type -> qualified.equals(type.getEPackage().getName() + "::" + type.getName()))
                .filter(EClass.class::isInstance)
                .map(EClass.class::cast)
                .findFirst();
    }

    private static boolean isType(Attr attribute) {
        return Set.of("domainClass", "targetClass").contains(attribute.getName());
    }

    private static Optional<Element> enclosing(Element place, String tag) {
        return Odesign.ancestry(place)
                .filter(element -> element.getTagName().equals(tag))
                .findFirst();
    }

    private void require(boolean condition, String fault) {
        if (!condition) {
            faults.add(fault);
        }
    }
}
