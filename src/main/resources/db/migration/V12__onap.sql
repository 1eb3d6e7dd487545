-- What ONAP's Policy API stores. What is deployed is in the catalog.
CREATE TABLE onap_policy (
    name     text NOT NULL,
    version  text NOT NULL,
    document text NOT NULL,                   -- the TOSCA policy as JSON; jsonb would rewrite its numbers
    PRIMARY KEY (name, version)
);

-- Why a deployment or an undeployment failed, until a later one of that name succeeds.
CREATE TABLE onap_failure (
    name    text NOT NULL,
    version text NOT NULL,
    deploy  boolean NOT NULL,
    reason  text NOT NULL,
    PRIMARY KEY (name, version)
);
