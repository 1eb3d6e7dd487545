package io.regolith.server;

import static java.util.stream.Collectors.toSet;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Lets a record's {@code @Nullable} members be null in the OpenAPI document, whose generator does not know JSpecify. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class NullableMembers implements OASFilter {
    private static final DotName NULLABLE = DotName.createSimple(Nullable.class);

    private final IndexView classes;

    /** Called by the build. */
    public NullableMembers(IndexView classes) {
        this.classes = classes;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Map<String, Schema> schemas = document.getComponents().getSchemas();
        for (ClassInfo type : classes.getKnownClasses()) {
            if (type.isRecord() && schemas.get(type.simpleName()) instanceof Schema schema && describes(schema, type)) {
                Map.copyOf(schema.getProperties()).forEach((name, member) -> {
                    if (type.field(name).type().hasAnnotation(NULLABLE)) {
                        schema.addProperty(name, orNull(member));
                    }
                });
            }
        }
    }

    /** Records in different packages can share a name. */
    private static boolean describes(Schema schema, ClassInfo type) {
        Set<String> fields = type.fields().stream().map(FieldInfo::name).collect(toSet());
        return schema.getProperties() != null
                && fields.containsAll(schema.getProperties().keySet());
    }

    private static Schema orNull(Schema member) {
        if (member.getRef() != null) {
            Schema nothing = OASFactory.createSchema().addType(SchemaType.NULL);
            return OASFactory.createSchema()
                    .anyOf(List.of(OASFactory.createSchema().ref(member.getRef()), nothing));
        }
        List<SchemaType> types = member.getType();
        return types == null || types.contains(SchemaType.NULL) ? member : member.addType(SchemaType.NULL);
    }
}
