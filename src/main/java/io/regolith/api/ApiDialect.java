package io.regolith.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.http.ProblemDialect;
import jakarta.inject.Singleton;

/** The errors of {@code /api}. */
@Singleton
final class ApiDialect extends ProblemDialect {
    ApiDialect(ObjectMapper json) {
        super(json);
    }

    @Override
    public String prefix() {
        return "/api/";
    }
}
