package io.regolith.builtin.library;

import io.regolith.builtin.http.HttpConfig;
import io.regolith.builtin.http.Network;
import io.regolith.builtin.runtime.ModuleParser;
import java.util.Map;

/**
 * What the standard library needs from the program around it.
 *
 * @param runtimeVariables the environment that {@code opa.runtime} shows to every policy
 */
public record Host(
        Network network,
        HttpConfig http,
        ModuleParser parser,
        String opaVersion,
        Map<String, String> runtimeVariables) {}
