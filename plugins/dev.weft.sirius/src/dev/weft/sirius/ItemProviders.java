package dev.weft.sirius;

import dev.weft.model.syntax.Model;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.sirius.elaborated.ElaboratedPackage;
import dev.weft.sirius.elaborated.StandIn;
import java.util.List;
import java.util.MissingResourceException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.edit.provider.IItemPropertyDescriptor;
import org.eclipse.emf.edit.provider.ReflectiveItemProvider;
import org.eclipse.emf.edit.provider.ReflectiveItemProviderAdapterFactory;

/** Labels and properties for Sirius's views. EMF's own would label a model with its whole text. */
public final class ItemProviders extends ReflectiveItemProviderAdapterFactory {
    public ItemProviders() {
        reflectiveItemProviderAdapter = new ReflectiveItemProvider(this) {
            @Override
            public String getText(Object object) {
                if (object instanceof StandIn standIn) {
                    return standIn.eClass().getName() + " " + DesignFile.nameOf(standIn);
                }
                return object instanceof Model ? "Model" : super.getText(object);
            }

            /** Validation asks for the names of types and features, by keys such as {@code _UI_Design_type}. */
            @Override
            public String getString(String key) {
                try {
                    return super.getString(key);
                } catch (MissingResourceException e) {
                    return key.replaceAll("^_UI_(?:.*_)?(.*)_[a-z]+$", "$1");
                }
            }

            @Override
            public List<IItemPropertyDescriptor> getPropertyDescriptors(Object object) {
                return super.getPropertyDescriptors(object).stream()
                        .filter(property -> !((EStructuralFeature) property.getFeature(object)).isTransient())
                        .toList();
            }
        };
    }

    /** The inherited answer claims the objects of every package. */
    @Override
    public boolean isFactoryForType(Object type) {
        return type instanceof EObject
                ? type == WeftPackage.eINSTANCE || type == ElaboratedPackage.eINSTANCE
                : super.isFactoryForType(type);
    }
}
