package io.regolith.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.regolith.testing.service.Service;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;

/** The console in a fresh browser profile. Closing it fails the test if the browser logged an error, as for a broken CSP. */
final class Tab implements AutoCloseable {
    final Page page = Chromium.browser().newPage();

    private final String origin;
    private final List<String> errors = new ArrayList<>();

    Tab(Service service) {
        origin = "http://127.0.0.1:" + service.port();
        page.setDefaultTimeout(Chromium.PATIENCE_MILLIS);
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
    }

    Tab open(String path) {
        page.navigate(origin + path);
        return this;
    }

    Tab follow(String link) {
        named(page.locator("body"), AriaRole.LINK, link).first().click();
        return this;
    }

    Tab press(String button) {
        named(page.locator("body"), AriaRole.BUTTON, button).first().click();
        return this;
    }

    /** Presses a button of the dialog, and waits for that to close. */
    Tab answer(String button) {
        Locator dialog = page.getByRole(AriaRole.DIALOG);
        named(dialog, AriaRole.BUTTON, button).click();
        assertThat(dialog).hasCount(0);
        return this;
    }

    /** Replaces the text of an editor, by keyboard. */
    Tab edit(String label, String text) {
        named(page.locator("main"), AriaRole.TEXTBOX, label).focus();
        page.keyboard().press("ControlOrMeta+a");
        page.keyboard().insertText(text);
        return this;
    }

    /** Waits for this text in the first element that the selector finds, and checks that no text became an element. */
    Tab shows(String selector, String text) {
        assertThat(page.locator(selector).first()).containsText(text);
        assertThat(page.locator("img[onerror]")).hasCount(0);
        return this;
    }

    /** The browser logs every refused request as an error. This forgives the one that a test has provoked. */
    Tab wasRefused(int status) {
        Assertions.assertThat(errors).singleElement().asString().contains("status of " + status);
        errors.clear();
        return this;
    }

    @Override
    public void close() {
        page.close();
        Assertions.assertThat(errors).as("the browser's errors").isEmpty();
    }

    private static Locator named(Locator within, AriaRole role, String name) {
        return within.getByRole(
                role, new Locator.GetByRoleOptions().setName(name).setExact(true));
    }
}
