package io.regolith.door.xfsc;

import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.PolicyClient;
import org.junit.jupiter.api.Test;

class LockIT {
    @Test
    void aLockHoldsAsSoonAsItIsAnswered() {
        PolicyClient policy = publish("locks/prompt/1.0", "allow := true");
        for (int round = 0; round < 5; round++) {
            policy.lock().statusCode(200).body(is(""));
            policy.evaluate("{}").statusCode(403).body("kind", is(3), "message", is("error evaluating policy"));
            policy.unlock().statusCode(200).body(is(""));
            policy.evaluate("{}").statusCode(200);
        }
    }

    @Test
    void repeatingALockOrAnUnlockIsRefused() {
        PolicyClient policy = publish("locks/twice/1.0", "allow := true");
        policy.unlock().statusCode(403).body("message", is("policy is unlocked"));
        policy.lock().statusCode(200);
        policy.lock().statusCode(403).body("message", is("policy is already locked"));
    }

    @Test
    void aLockOutlivesANewRevisionAndLeavesOtherVersionsAlone() {
        PolicyClient policy = publish("locks/kept/1.0", "n := 1");
        PolicyClient other = publish("locks/kept/2.0", "n := 1");
        policy.lock().statusCode(200);

        publish("locks/kept/1.0", "n := 2").evaluate("{}").statusCode(403);

        other.evaluate("{}").statusCode(200);
        policy.unlock().statusCode(200);
        assertThat(policy.result("{}")).isEqualTo("{\"n\":2}");
    }

    @Test
    void anUnknownPolicyCannotBeLocked() {
        policy("locks/absent/1.0").lock().statusCode(404).body("kind", is(5), "message", is("policy not found"));
    }
}
