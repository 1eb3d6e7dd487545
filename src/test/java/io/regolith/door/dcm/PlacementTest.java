package io.regolith.door.dcm;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is the {@code main} of some policies, which are named p1, p2 and so on. */
class PlacementTest {
    private static final String SPEC = "{'n':2,'res':{'cpu':2,'mem':4}}";

    private final Placement placement = new Placement(
            (RegoObject) json(SPEC), Evaluation.builder(Limits.DEFAULT).build().budget());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'patch':{'n':2.0},'selected_provider':'a'}        | APPROVED | {'n':2.0,'res':{'cpu':2,'mem':4}}
            {'patch':{'n':2.0000000000000000000001}}           | MODIFIED | {'n':2.0000000000000000000001,'res':{'cpu':2,'mem':4}}
            {'patch':{'n':3}}, {'patch':{'n':4,'res':null}}    | MODIFIED | {'n':4}
            {'patch':{'res':{'cpu':null},'n':{'a':null}}}      | MODIFIED | {'n':{'a':null},'res':{'mem':4}}
            {'rejected':'true','patch':[1]}                    | APPROVED | {'n':2,'res':{'cpu':2,'mem':4}}
            {'constraints':{'n':{'maximum':1},'res':7}}        | APPROVED | {'n':2,'res':{'cpu':2,'mem':4}}
            """)
    void patchesApplyInTurn(String decisions, String status, String spec) {
        RegoObject result = run(decisions);

        assertThat(result.get("status")).isEqualTo(RegoString.of(status));
        assertThat(JsonWriter.PLAIN.toText(result.get("evaluated_service_instance")))
                .isEqualTo("{'spec':%s}".formatted(spec).replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'const':2}                      | {'const':2.0}                    | 2                  | APPROVED
            {'const':2}                      | {'const':3}                      | 2                  | attempted to loosen
            {'enum':[1,2]}                   | {'enum':[2,3]}                   | 3                  | produced values
            {'enum':[1,2]}                   | {'enum':[3]}                     | 3                  | attempted to loosen
            {'minimum':1}                    | {'minimum':0}                    | 2                  | attempted to loosen
            {'maxLength':3}                  | {'maxLength':2}                  | 'ab'               | MODIFIED
            {'maximum':8}                    | {'maximum':'99'}                 | 4                  | MODIFIED
            {'maximum':8}                    | {'maximum':'99'}                 | 9                  | produced values
            {'multipleOf':0.1}               | {'multipleOf':0.3}               | 0.9                | MODIFIED
            {'multipleOf':2}                 | {'multipleOf':3}                 | 6                  | attempted to loosen
            {'pattern':'^a'}                 | {'pattern':'b$'}                 | 'ab'               | MODIFIED
            {'pattern':'^a'}                 | {'pattern':'b$','allOf':[true]}  | 'b'                | produced values
            {'type':'integer'}               | {'type':'string'}                | 'x'                | produced values
            {'required':['a']}               | {'required':[]}                  | {}                 | produced values
            {'not':{'const':1}}              | {'not':false}                    | 1                  | produced values
            {'additionalProperties':false}   | {'properties':{'a':true}}        | {'a':1}            | produced values
            {'items':{'maximum':1}}          | {'prefixItems':[true]}           | [2]                | produced values
            {'type':'integer'}               | {}                               | null               | produced values
            {'format':'email'}               | {}                               | 'x'                | MODIFIED
            {'maximum':'many'}               | {}                               | 1                  | produced values
            {'pattern':'('}                  | {}                               | 'x'                | produced values
            {'$ref':'#/absent'}              | {}                               | 1                  | produced values
            {'maximum':445611193265040128}   | {}                               | 445611193265040129 | produced values
            {'const':445611193265040128}     | {}                               | 445611193265040129 | produced values
            {'enum':[445611193265040128]}    | {}                               | 445611193265040129 | produced values
            {'multipleOf':2}                 | {}                               | 445611193265040129 | produced values
            {'multipleOf':9007199254740993}  | {}                               | 9007199254740993   | MODIFIED
            {'maximum':445611193265040128}   | {'maximum':445611193265040129}   | 1                  | attempted to loosen
            {'type':'integer','exclusiveMinimum':445611193265040128} | {} | 445611193265040129 | MODIFIED
            {'type':'integer','maximum':8}   | {}                               | 18446744073709551617 | produced values
            {'maximum':0.1}                  | {}                               | 0.1000000000000000000001 | produced values
            {'enum':[0.1]}                   | {}                               | 0.1000000000000000000001 | produced values
            {'maximum':8}                    | {}                               | 9e0                | produced values
            {'maximum':8}                    | {}                               | 1e400              | produced values
            {'exclusiveMinimum':0}           | {}                               | -0.0               | produced values
            {'not':{'const':10}}             | {}                               | 1e1                | produced values
            {'not':{'enum':[[1]]}}           | {}                               | [1.0]              | produced values
            {'not':{'type':'integer'}}       | {}                               | 1.0                | produced values
            {'const':{'a':[445611193265040128]}} | {} | {'a':[445611193265040129]} | produced values
            {'uniqueItems':true}             | {}                               | [1,1.0]            | produced values
            {'maxItems':1.0}                 | {}                               | [1,2]              | produced values
            {'maxLength':1e0}                | {}                               | 'ab'               | produced values
            {'minLength':4294967296}         | {}                               | 'ab'               | produced values
            {'maxLength':4294967296}         | {}                               | 'ab'               | MODIFIED
            {'minItems':4294967297}          | {}                               | [1]                | produced values
            {'minProperties':4294967297}     | {}                               | {'a':1}            | produced values
            {'contains':true,'minContains':4294967297} | {}                     | [1]                | produced values
            {'type':'string','nullable':true} | {}                              | null               | produced values
            {'const':0.1}                    | {'const':0.1000000000000000000001} | 0.1              | attempted to loosen
            """)
    void aLaterSchemaCanOnlyTighten(String earlier, String later, String value, String ending) {
        String decisions = "{'constraints':{'n':%s}}, {'constraints':{'n':%s},'patch':{'n':%s}}";

        assertThat(run(decisions.formatted(earlier, later, value)).toString()).contains(ending);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'res.cpu':{'maximum':8}}                | {'res':{'cpu':8}}                    | MODIFIED
            {'res.cpu':{'maximum':8}}                | {'res':{'cpu':9}}                    | CONFLICT
            {'res.cpu':{'maximum':8}}                | {'res':null}                         | CONFLICT
            {'res.cpu':{'maximum':8}}                | {'res':[{'cpu':9}]}                  | CONFLICT
            {'a.b.c':{'const':1}}                    | {'a':{'b':'flat'}}                   | CONFLICT
            {'res.cpu':{'maximum':8}}                | {'re':1,'res2':1}                    | MODIFIED
            {'res':{'required':['cpu']}}             | {'res':{'cpu':null}}                 | CONFLICT
            {'res':{'required':['cpu']}}             | {'res':{'mem':8}}                    | MODIFIED
            {'res':{'maxProperties':2}}              | {'res':{'gpu':1}}                    | CONFLICT
            {'metadata.labels.app.io':{'const':'x'}} | {'metadata':{'labels':{'app':'y'}}}  | MODIFIED
            """)
    void aParentIsNoWayAroundAConstraint(String constraints, String patch, String status) {
        RegoObject result = run("{'constraints':%s}, {'patch':%s}".formatted(constraints, patch));

        assertThat(result.get("status")).isEqualTo(RegoString.of(status));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'allow_list':['a','b']} | {'allow_list':['b','c']} | b | APPROVED
            {'allow_list':['a','b']} | {'allow_list':['b','c']} | c | is not in the allow list [b]
            {'allow_list':['a']}     | {'allow_list':[]}        | c | is not in the allow list [a]
            {'allow_list':['a']}     | {'allow_list':['b']}     | `` | shares no provider
            {'patterns':['^eu']}     | {'patterns':['1']}       | eu-1 | APPROVED
            {'patterns':['^eu']}     | {'patterns':['1']}       | us-1 | does not match the pattern
            {'patterns':['(']}       | {}                       | a | is invalid
            """)
    void aProviderMustFitEveryListAndPattern(String earlier, String later, String provider, String ending) {
        String decisions =
                "{'service_provider_constraints':%s}, {'service_provider_constraints':%s,'selected_provider':'%s'}";

        assertThat(run(decisions.formatted(earlier, later, provider)).toString())
                .contains(ending);
    }

    @Test
    void aLabelThatHoldsAnObjectIsAParent() {
        RegoObject result = run("""
                {'constraints':{'metadata.labels.app.tier':{'const':1}}, 'patch':{'metadata':{'labels':{'app':{'tier':1}}}}},
                {'patch':{'metadata':{'labels':{'app':null}}}}""");

        assertThat(result.get("status")).isEqualTo(RegoString.of("CONFLICT"));
    }

    @Test
    void aLaterPolicySeesWhatTheEarlierOnesLeft() {
        assertThat(placement.asInput()).isEqualTo(json("{'spec':%s,'provider':''}".formatted(SPEC)));

        run("""
                {'constraints':{'a':{'enum':[3,2,1],'pattern':'x','minimum':1}}, 'selected_provider':'p', 'patch':{'res':null}},
                {'constraints':{'a':{'enum':[1,3],'pattern':'y','minimum':2,'type':'number'}}, 'selected_provider':'',
                 'service_provider_constraints':{'patterns':['q']}}""");

        assertThat(placement.asInput()).isEqualTo(json("""
                {'spec':{'n':2}, 'provider':'p', 'service_provider_constraints':{'patterns':['q']},
                 'constraints':{'a':{'enum':[3,1], 'minimum':2, 'type':'number', 'pattern':'x',
                                     'allOf':[{'pattern':'x'},{'pattern':'y'}]}}}"""));
    }

    private RegoObject run(String decisions) {
        List<RegoValue> mains = ((RegoArray) json("[" + decisions + "]")).values();
        try {
            for (int index = 0; index < mains.size(); index++) {
                placement.apply("p" + (index + 1), (RegoObject) mains.get(index));
            }
            return placement.result();
        } catch (Verdict.Stop stop) {
            return stop.result();
        }
    }

    private static RegoValue json(String singleQuoted) {
        return Answers.json(singleQuoted.replace('\'', '"'));
    }
}
