using Mmrcps.Cli.Terminal;

namespace Mmrcps.Cli.Tests.Terminal;

public class TextWidthTests
{
    [Theory]
    [InlineData("roof", 4)]
    [InlineData("基础工程", 8)]
    [InlineData("cafe\u0301", 4)]
    [InlineData("👷‍♀️", 2)]
    [InlineData("\e", 6)]
    public void Text_is_measured_as_a_terminal_shows_it(string text, int columns) =>
        Assert.Equal(columns, TextWidth.Of(text));

    [Fact]
    public void Wide_characters_keep_a_table_in_line_and_are_never_cut_in_half()
    {
        var text = new StringWriter { NewLine = "\n" };

        new Screen(text, isTerminal: false)
            .WriteTable(["基础工程", "roof"], new("Id", id => id), new("Size", id => $"{id.Length}", IsFigure: true));

        Assert.Equal("  Id        Size\n  基础工程     4\n  roof         4\n", text.ToString());
        Assert.Equal("基础…", TextWidth.Cut("基础工程", 6));
    }
}
