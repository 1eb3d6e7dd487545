package io.regolith.source;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** A row of {@code source}: one that was added through the API. */
@Entity
@Table(name = "source")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class SourceRow extends PanacheEntityBase {
    @Id
    String repository;

    String definition;
    UUID edition;

    static Optional<SourceRow> named(String repository) {
        return findByIdOptional(repository);
    }

    static List<SourceRow> all() {
        return listAll();
    }
}
