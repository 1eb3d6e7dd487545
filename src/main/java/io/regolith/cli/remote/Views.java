package io.regolith.cli.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.regolith.outbound.OutboundResponse;
import java.io.IOException;

/** The API's own records as JSON, for the commands that get them either from a service or straight from its database. */
public final class Views {
    /** A later version of the service may answer with more. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    private Views() {}

    public static <T> T read(OutboundResponse response, Class<T> view) throws CallFailed {
        try {
            return JSON.readValue(response.body(), view);
        } catch (IOException _) {
            throw RemoteService.stranger(response);
        }
    }

    public static String toJson(Object view) {
        try {
            return JSON.writeValueAsString(view);
        } catch (JsonProcessingException bug) {
            throw new IllegalStateException(bug);
        }
    }
}
