package io.regolith.door.dcm;

import io.regolith.http.Members;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;

/** The service instance that a caller wants evaluated. */
record ServiceRequest(RegoObject spec) {
    private static final RegoString SERVICE_TYPE = RegoString.of("service_type");

    /** Takes a request's body, or the input of a decision. */
    static ServiceRequest parse(RegoValue body) {
        RegoObject spec = Members.of(body)
                .members("service_instance")
                .flatMap(instance -> instance.object("spec"))
                .orElseThrow(() -> DcmDialect.invalid("Bad Request", "service_instance.spec is required"));
        RegoValue type = spec.get(SERVICE_TYPE);
        if (type != null && !(type instanceof RegoString || type instanceof RegoNull)) {
            throw DcmDialect.invalid("Bad Request", "service type is required to be a string");
        }
        return new ServiceRequest(spec);
    }

    RegoObject toJson() {
        return RegoObject.of("service_instance", RegoObject.of("spec", spec));
    }

    /**
     * Whether the request has each of these labels. One named {@code service_type} counts beside the real type: in its
     * place, as in DCM, it would let a caller slip past the policies for that type.
     */
    boolean matches(RegoObject selector) {
        RegoValue labels = spec.get("metadata") instanceof RegoObject metadata ? metadata.get("labels") : null;
        for (int position = 0; position < selector.size(); position++) {
            RegoValue name = selector.keyAt(position);
            RegoValue wanted = selector.valueAt(position);
            boolean isType = name.equals(SERVICE_TYPE) && wanted.equals(spec.get(SERVICE_TYPE));
            if (!isType && !(labels instanceof RegoObject given && wanted.equals(given.get(name)))) {
                return false;
            }
        }
        return true;
    }
}
