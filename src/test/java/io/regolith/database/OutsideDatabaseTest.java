package io.regolith.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideDatabaseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://ann:secret@db:5433/policies               | db:5433/policies              | ann   | secret
            PostgreSQL://ann@my_db                               | my_db/                        | ann   | ''
            postgres://a%40b:p%2F%25+%C3%A9@[::1]:1/a%20b+c      | [::1]:1/a+b%2Bc               | a@b   | p/%+é
            postgres://ann:p@s:s#@one:1,two:2/d?sslmode=require  | one:1,two:2/d?sslmode=require | ann   | p@s:s#
            postgres://db/d?user=ann&password=a+b&connect_timeout=3 | db/d?connectTimeout=3      | ann   | a+b
            jdbc:postgresql://db/d?user=a@b&password=a+b%26&ssl=true | db/d?ssl=true             | a@b   | a b&
            """)
    void takesTheCredentialsOutOfTheUrl(String url, String address, String user, String password) {
        try (Database database = open(url)) {
            assertThat(database.jdbcUrl()).isEqualTo("jdbc:postgresql://" + address);
            assertThat(database.user()).isEqualTo(user);
            assertThat(database.password()).isEqualTo(password);
            assertThat(database).hasToString(database.jdbcUrl());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://ann:hunter2@db/d",
                "postgres://ann:hunter2@/d",
                "postgres://ann:hunter2@db:port/d",
                "postgres://ann:%hunter2@db/d",
                "postgres://ann:12/hunter2@db/d",
                "postgres://ann:12?hunter2@db/d",
                "host=db password=hunter2"
            })
    void refusesAMalformedUrlWithoutQuotingIt(String url) {
        assertThatThrownBy(() -> open(url))
                .isInstanceOf(DatabaseException.class)
                .hasNoCause()
                .hasMessageContaining("REGOLITH_DATABASE_URL")
                .hasMessageNotContaining("hunter2");
    }

    private static Database open(String url) {
        return Database.open(Path.of("unused"), Optional.of(url));
    }
}
