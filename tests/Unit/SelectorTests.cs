using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Trees;
using static DeskCtl.UnitTests.Samples;

namespace DeskCtl.UnitTests;

public sealed class SelectorTests
{
    private static readonly FlatTree Form = new(
        Normaliser.Run(
            Make(
                Role.Window,
                "Main",
                Make(Role.Group, "", Make(Role.StaticText, "Name:"), Make(Role.TextField, "Name") with { Value = "Ada" }),
                Make(Role.CheckBox, "Wrap") with
                {
                    States = States.Checked,
                },
                Make(Role.Button, "Save As…") with
                {
                    States = States.Disabled,
                },
                Make(
                    Role.Table,
                    "Orders",
                    Make(Role.TableRow, "one", Make(Role.TableCell, "Tea"), Make(Role.Button, "Ship")),
                    Make(Role.TableRow, "two", Make(Role.TableCell, "It's \"hot\""), Make(Role.Button, "Ship it"))
                )
            )
        )
    );

    [Theory]
    [InlineData("button", "Save As…|Ship|Ship it")]
    [InlineData("window > button", "Save As…")]
    [InlineData("window>textbox", "Name")]
    [InlineData("table button:nth(2), checkbox", "Wrap|Ship it")]
    [InlineData("[name=ship]", "")]
    [InlineData("[name^=SHIP][name$=' it']", "Ship it")]
    [InlineData("[name=Ship it]", "Ship it")]
    [InlineData("""[name="It's \"hot\""]""", "It's \"hot\"")]
    [InlineData("[value*=d]", "Name")]
    [InlineData("*[checked]", "Wrap")]
    [InlineData("button[enabled=\"false\"]", "Save As…")]
    [InlineData("table_row:has([name=Tea]) button", "Ship")]
    [InlineData("*:has(> table_cell)", "one|two")]
    [InlineData("button:not(table *)", "Save As…")]
    [InlineData("text=save as", "Save As…")]
    [InlineData("text=NAME", "Name")]
    public void A_selector_finds_its_elements_in_reading_order(string selector, string names)
    {
        var query = ((QueryTarget)Target.Parse(selector, BareWord.Selector)).Query;

        Assert.Equal(names, string.Join('|', query.Match(Form).Select(index => Form[index].Name)));
    }

    [Theory]
    [InlineData("buton", 0, "Did you mean `button`")]
    [InlineData("button[nam=x]", 7, "Did you mean `name`")]
    [InlineData("button[name='x]", 12, "End the value")]
    [InlineData("button:nth(0)", 11, ":nth(1)")]
    [InlineData("button:first", 6, ":has(S)")]
    [InlineData("button >", 8, "A selector looks like")]
    [InlineData("[checked=yes]", 9, "[checked=false]")]
    public void A_mistake_is_placed_and_explained(string selector, int position, string hint)
    {
        var failure = Assert.Throws<DeskCtlException>(() => SelectorParser.Parse(selector)).Failure;

        Assert.Equal((ErrorKind.SelectorInvalid, position), (failure.Kind, failure.Position));
        Assert.Contains(hint, failure.Hint);
    }

    [Theory]
    [InlineData("10, -4", "point")]
    [InlineData("@e12", "ref")]
    [InlineData("ref=w1", "ref")]
    [InlineData("win3", "id")]
    [InlineData("title=a=b", "title")]
    [InlineData("button[name=x]", "element")]
    [InlineData("dialog > button", "element")]
    [InlineData("terminal", "fuzzy")]
    [InlineData("Inbox[3]", "fuzzy")]
    public void A_target_is_read_by_the_first_rule_that_fits(string text, string mode) =>
        Assert.Equal(mode, Target.Parse(text, BareWord.Window).Mode);

    [Fact]
    public void Any_name_can_be_quoted_and_reads_back() =>
        Text.Always(name =>
        {
            var test = SelectorParser.Parse($"button[name={SelectorParser.Quote(name)}]").Paths[0][0].Tests[0];

            Assert.Equal(new Condition.Field(FieldName.Name, Comparison.Equals, name), test);
        });

    [Fact]
    public void Any_text_either_parses_and_runs_or_is_refused_at_a_place_inside_it() =>
        Gen.OneOf(
                "button",
                "*",
                " ",
                ">",
                ",",
                "[",
                "]",
                "name",
                "checked",
                "=",
                "^=",
                "\"",
                "'",
                "\\",
                "\\u",
                ":has(",
                ":not(",
                ":nth(",
                "1",
                ")",
                "😀"
            )
            .Array[1, 9]
            .Select(parts => string.Concat(parts))
            .Always(
                text =>
                {
                    try
                    {
                        Assert.All(SelectorParser.Parse(text).Match(Form), index => Assert.InRange(index, 0, Form.Count - 1));
                    }
                    catch (DeskCtlException refusal)
                    {
                        Assert.InRange(refusal.Failure.Position.Value, 0, text.Length);
                    }
                },
                rounds: 5000
            );

    [Fact]
    public void A_generated_selector_finds_its_element_alone() =>
        Tree.Always(
            root =>
            {
                var tree = new FlatTree(Normaliser.Run(root));

                Assert.All(
                    Enumerable.Range(0, tree.Count),
                    index =>
                        Assert.Equal(
                            [index],
                            ((QueryTarget)Target.Parse(UniqueSelector.For(tree, index), BareWord.Window)).Query.Match(tree)
                        )
                );
            },
            rounds: 100
        );
}
