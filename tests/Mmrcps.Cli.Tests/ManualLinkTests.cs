using System.Text.RegularExpressions;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

public sealed partial class ManualLinkTests
{
    private static readonly string Readme = Repository.PathOf("README.md");
    private static readonly string[] Pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_every_anchor_to_a_heading()
    {
        var links = Pages.Append(Readme).SelectMany(LinksIn).ToList();
        var anchored = links.FindAll(link => link.Anchor != "");

        Assert.NotEmpty(anchored);
        Assert.All(links, link => Assert.True(Path.Exists(link.Target), $"There is no {link.Target}."));
        Assert.All(anchored, link => Assert.Contains(link.Anchor, AnchorsIn(link.Target)));
    }

    [Fact]
    public void The_readme_links_to_every_page() =>
        Assert.Empty(Pages.Select(Path.GetFullPath).Except(LinksIn(Readme).Select(link => link.Target)));

    private static IEnumerable<(string Page, string Target, string Anchor)> LinksIn(string page) =>
        from link in RelativeLink().Matches(ProseOf(page))
        let path = link.Groups["path"].Value
        let target = path == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, path)
        select (page, Path.GetFullPath(target), link.Groups["anchor"].Value);

    /// <summary>An anchor is a heading in lower case, with no punctuation and with hyphens for spaces.</summary>
    private static IEnumerable<string> AnchorsIn(string page) =>
        from heading in Heading().Matches(ProseOf(page))
        select Punctuation().Replace(heading.Groups["text"].Value, "").ToLowerInvariant().Replace(' ', '-');

    private static string ProseOf(string page) =>
        CodeBlock().Replace(File.ReadAllText(page).ReplaceLineEndings("\n"), "");

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex("^#+ (?<text>.+)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
