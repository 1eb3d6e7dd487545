package io.regolith.observe;

/** A bean with figures for {@code /metrics}. */
interface Measured {
    /** Must answer soon whatever the database does, since an outage is when the figures matter most. */
    void report(Scrape scrape);
}
