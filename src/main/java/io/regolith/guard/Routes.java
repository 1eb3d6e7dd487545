package io.regolith.guard;

import java.util.List;

/** A bean that says who may call some routes. Once the service asks for credentials, a route without a rule is closed. */
public interface Routes {
    /** The first that matches counts, so a literal segment comes before a variable one. */
    List<Rule> rules();
}
