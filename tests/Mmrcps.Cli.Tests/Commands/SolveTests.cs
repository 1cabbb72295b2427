using System.Text;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class SolveTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task A_person_gets_the_plan_the_chart_the_partners_and_the_cost()
    {
        var run = await work.RunAsync("solve shed.json");

        // On a slow machine, standard error has lines of progress.
        Assert.Equal(0, run.Code);
        Assert.Matches(@"^([\d.]+ s  .*\n)*$", run.Error);
        Assert.StartsWith(
            """
            Shed  3 activities

              Activity  Name           Mode  Partner       Start      Finish  Days  Float    Cost
              base      Pour the base  slow           2027-03-01  2027-03-04     4      0  100.00
              walls                    bid   acme     2027-03-05  2027-03-08     2      0  450.00
              roof                     own            2027-03-09  2027-03-09     1      0  100.00

                     1 Mar               8 Mar
              base   ▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇    ·       ┃
              walls  ·               ▒▒▒▒▒▒▒▒    ┃
              roof   ·                   ·   ▇▇▇▇┃

              crew   ▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄              peak 1 of 2
                     ▒ partner   ┃ deadline

              Partner  Engagement    Work  Engaged for
              acme          10.00  450.00  walls

              Lost bid for  Mode  Days   Price  Over the winner
              walls         own      4  400.00           -50.00

              Cost      660.00 = static 650.00 + holding 0.00 + engagement 10.00
              Time      2027-03-01 to 2027-03-09 (7 working days, deadline 2027-03-09)
              Critical  base, walls, roof
              Spent     4% by 2027-03-01, 11% by 2027-03-03, 51% by 2027-03-05
              Status    optimal: no schedule is cheaper
            """,
            run.Out);
    }

    [Fact]
    public async Task Json_is_one_result_a_line_in_the_order_of_the_files()
    {
        work.Write("late.json", Workspace.Shed.Replace("2027-03-09", "2027-03-02"));

        var run = await work.RunAsync("solve shed.json late.json shed.json --format json --explain");

        Assert.Equal(1, run.Code);
        Assert.Equal(
            [SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Optimal],
            run.Lines.Select(line => SolveResult.Parser.ParseJson(line).Status));
    }

    [Fact]
    public async Task The_outside_checker_accepts_the_json_of_the_example()
    {
        var example = Repository.PathOf("docs/examples/warehouse.json");
        var checker = work.StartInfo(
            Repository.Program("python3"), [Repository.Shared("check_schedule.py"), example, "result.json"]);
        work.Write(
            "result.json",
            (await work.RunAsync("solve --method rules --format json", File.ReadAllBytes(example))).Out);

        Assert.StartsWith("valid: cost", (await Workspace.RunAsync(checker)).Out);
    }

    [Fact]
    public async Task Flags_replace_the_projects_own_figures_and_standard_input_may_be_utf16()
    {
        byte[] project = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Workspace.Shed)];

        var run = await work.RunAsync("solve - --deadline 20 --holding-rate 1% --method mu-2 --format json", project);

        Assert.Equal(
            ("MU-2", 20, 615),
            (run.Result.Method, run.Result.Schedule.Finish, Math.Round(run.Result.Schedule.TotalCost, 6)));
    }

    [Fact]
    public async Task A_benchmark_file_is_solved_for_makespan_unless_it_gets_the_papers_costs()
    {
        var study =
            File.ReadLines(Repository.Shared("data/paper-study.csv")).Take(3).Select(line => line.Split(',')).ToList();
        var row = study[0].Zip(study[2]).ToDictionary();
        File.Copy(
            Directory.GetFiles(Repository.Shared("data/psplib/j10")).Order(StringComparer.Ordinal).ElementAt(1),
            work.PathOf("j10.mm"));

        var bare = await work.RunAsync("solve j10.mm --method rules --format json");
        var priced =
            await work.RunAsync($"solve j10.mm --paper-costs --cost-seed {row["seed"]} --method MT-2-3 --format json");

        Assert.Equal(Objective.Makespan, bare.Result.Objective);
        Assert.Equal(
            double.Parse(row["MT-2-3"], System.Globalization.CultureInfo.InvariantCulture),
            priced.Result.Schedule.TotalCost,
            0.01);
    }

    [Fact]
    public async Task Explain_tells_each_stage() => Assert.Contains(
        """
          Stage 2, t = 19  2 of 3 scheduled
            walls in mode own, 15 to 19
              free        crew 2
              priorities  walls 625
              factors     own 400, bid 450
        """,
        (await work.RunAsync("solve shed.json --deadline 20 --method MT-2-3 --explain")).Out);

    [Fact]
    public async Task Replay_tells_the_final_schedule_as_stages()
    {
        var text = (await work.RunAsync("solve shed.json --deadline 20 --replay")).Out;

        Assert.Contains("This is the final schedule, backwards from its end.", text);
        Assert.Contains("3 of 3 scheduled", text);
        Assert.DoesNotContain("priorities", text);
    }

    [Fact]
    public async Task With_no_schedule_it_says_why()
    {
        var run = await work.RunAsync("solve shed.json --deadline 2027-03-04");

        Assert.Equal(1, run.Code);
        Assert.Contains(
            "Why       The chain 'base' → 'walls' → 'roof' needs at least 5 working days, but has only 4", run.Out);
    }

    [Fact]
    public async Task A_replan_lists_what_moved_and_a_failed_one_keeps_its_baseline()
    {
        await work.RunAsync("solve shed.json --output plan.json");
        var baseline = work.Read("plan.json");

        var replan = await work.RunAsync("solve shed.json --baseline plan.json --status-date 2027-03-02");
        var failed = await work.RunAsync("solve shed.json --baseline plan.json --status-date 6 --output plan.json");

        Assert.Matches(
            @"Moved +Name +From +To +By +Mode\n  base +Pour the base +2027-03-01 +2027-03-0[23] +\+[12] +slow → fast\n",
            replan.Out);
        Assert.Equal((1, baseline), (failed.Code, work.Read("plan.json")));
    }

    [Fact]
    public async Task Output_goes_by_extension_and_each_table_verifies()
    {
        var run =
            await work.RunAsync("solve shed.json -o plan.html -o plan.svg -o plan.csv -o plan.XLSX -o plan.json");

        Assert.Equal(0, run.Code);
        Assert.StartsWith("<!doctype html", work.Read("plan.html"), StringComparison.OrdinalIgnoreCase);
        Assert.Equal("svg", System.Xml.Linq.XDocument.Parse(work.Read("plan.svg")).Root!.Name.LocalName);
        foreach (var table in new[] { "plan.csv", "plan.XLSX", "plan.json" })
        {
            Assert.Contains("Cost      660.00", (await work.RunAsync($"verify shed.json {table}")).Out);
        }
    }

    [Fact]
    public async Task A_closed_pipe_ends_quietly()
    {
        work.Write("large.json", new RandomProject(3_000).Build().ToJson());

        var run = await Workspace.RunAsync(
            work.StartInfo(Repository.Program("sh"), ["-c", $"{Workspace.InShell} solve large.json --method MU-1 | " +
                "head -n 1"]));

        Assert.EndsWith("3,000 activities\n", run.Out);
        Assert.DoesNotContain("error", run.Error, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("Exception", run.Error);
    }
}
