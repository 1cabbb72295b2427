using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests;

public sealed class ReportTests
{
    [Fact]
    public void Holds_the_costs_the_partners_and_the_resources_and_loads_nothing()
    {
        var (project, result) = Samples.Slab();

        var html = Samples.Html(project, result);

        Assert.Contains("1,525.00", html);
        Assert.Contains("1,500.00 work + 0.00 holding + 25.00 engagement", html);
        Assert.Contains("Partners engaged", html);
        Assert.Contains("crew: peak 4 of 4", html);
        Assert.Contains("fuel: 10 of a budget of 50", html);
        Assert.DoesNotMatch("<script|src=|href=|url\\(|@import", html);
    }

    [Fact]
    public void Size_does_not_depend_on_the_horizon()
    {
        var (days, inDays) = Samples.Slab();
        var (seconds, inSeconds) = Samples.Slab(scale: 40_000_000);

        Assert.InRange(Samples.Html(seconds, inSeconds).Length, 0, Samples.Html(days, inDays).Length * 1.05);
    }

    [Fact]
    public void A_long_chart_is_cut_into_pages_that_hold_every_activity_once()
    {
        var project = new Project
        {
            Activities =
            {
                Enumerable.Range(0, 100)
                    .Select(i => new Activity { Id = $"a{i}", Modes = { new Mode { Duration = 1 } } }),
            },
        };

        var html = Samples.Html(project, Samples.Scheduled(project, [.. Enumerable.Range(0, 100)]));

        var pages = Regex.Matches(html, "<svg.*?</svg>", RegexOptions.Singleline)
            .Select(page => XElement.Parse(page.Value)).ToList();
        Assert.Equal(3, pages.Count);
        Assert.Equal(project.Activities.Select(activity => activity.Id), pages.SelectMany(page => page.Texts("name")));
    }

    [Theory]
    [InlineData("<script>alert(1)</script>", null)]
    [InlineData("'\"><img onerror='x'>]]>&amp;", null)]
    [InlineData("=1+1", null)]
    [InlineData("two\nlines", null)]
    [InlineData("浇筑混凝土 👷", null)]
    [InlineData("\u001b[31mred\0", "␛[31mred␀")]
    [InlineData("\u009b2J\uffff", "\\u009B2J\\uFFFF")]
    public void Text_stays_text(string name, string? shown)
    {
        shown ??= name;
        var project = new Project
        {
            Name = name,
            Resources = { new Resource { Id = name, Capacity = 1 } },
            Partners = { new Partner { Id = name } },
            Activities =
            {
                new Activity
                {
                    Id = name,
                    Name = name,
                    Modes = { new Mode { Id = name, PartnerId = name, Duration = 1, Demands = { [name] = 1 } } },
                },
            },
        };
        var result = Samples.Scheduled(project, 0);
        result.Notes.Add(name);

        var chart = Samples.Svg(project, result);
        var html = Samples.Html(project, result);

        Assert.Equal([shown], chart.Texts("name"));
        Assert.Equal($"Gantt chart of {shown}", chart.Attribute("aria-label")!.Value);
        Assert.Equal(shown, WebUtility.HtmlDecode(Regex.Match(html, "<h1>([^<]*)</h1>").Groups[1].Value));
        Assert.Matches("(?m)^<g class='row' .*</g></g>$", html);
        Assert.DoesNotMatch("<script|<img|[\0\u001b\u009b]", html);
    }

    [Fact]
    public void A_long_name_is_cut_between_letters_and_is_whole_in_its_tooltip()
    {
        var (project, result) = Samples.Slab();
        project.Activities[0].Name = string.Concat(Enumerable.Repeat("👷", 200));

        var row = Samples.Svg(project, result).WithClass("row")[0];

        Assert.Matches("^(👷)+…$", row.Texts("name").Single());
        Assert.StartsWith(project.Activities[0].Name, row.Value, StringComparison.Ordinal);
    }
}
