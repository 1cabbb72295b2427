using Mmrcps.Formats.Documents;
using Mmrcps.Testing;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>Small plans from the public data set, whose answers were worked out apart from the product.</summary>
public sealed class SharedCaseTests
{
    [Fact]
    public void Each_plan_gives_its_answer_and_so_does_the_file_that_is_written_back() => Assert.All(
        File.ReadLines(Repository.Shared("cases/plans.csv")).Skip(1).Select(line => line.Split(',')),
        row =>
        {
            var flags = row[1].Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2)
                .ToDictionary(flag => flag[0], flag => flag[1]);
            var document = Files.Read(Case(row[0]), row[0]);
            if (flags.TryGetValue("--with", out var sheet))
                document = ProjectFile.AddChoices(document, Case(sheet), sheet, ReadOptions.Default);
            var project = document.Project;
            project.DeadlineDate = flags.GetValueOrDefault("--deadline", project.DeadlineDate);

            var schedule = ToolFiles.Solve(project);

            var named = schedule.Activities.FirstOrDefault(entry => entry.ActivityId == row[4]);
            string?[] found =
                [schedule.FinishDate, $"{schedule.TotalCost}", named?.ActivityId, named?.StartDate, named?.FinishDate];
            Assert.Equal(row[2..7], found.Select((value, i) => row[2 + i] == "" ? "" : value?.Split('T')[0]));
            if (PlanSource.Of(Case(row[0]), ReadOptions.Default) is { } source)
            {
                var written = ToolFiles.Write(project, schedule, source, source.Format).File;
                Assert.Equal(schedule.FinishDate, ToolFiles.Solve(Files.Read(written).Project).FinishDate);
            }
        });

    private static byte[] Case(string name) => File.ReadAllBytes(Repository.Shared($"cases/plans/{name}"));
}
