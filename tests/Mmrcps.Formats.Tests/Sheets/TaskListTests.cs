namespace Mmrcps.Formats.Tests.Sheets;

/// <summary>Lists as other programs export them. Their dates start on Monday 1 March 2027.</summary>
public sealed class TaskListTests
{
    [Theory]
    [InlineData("task_id,duration_days,predecessor_id,dependency_type,lag_days|1,3|2,4,1,SS,2", "1 3 | 2 4 <1 SS+2")]
    [InlineData("id,days,predecessor,link_type|1,3|2,4,1,ＳＳ", "1 3 | 2 4 <1 SS+0")]
    [InlineData("taskId,estimatedDuration,predecessorTaskIDs|a,3|b,2,a", "a 3 | b 2 <a")]
    [InlineData("Activity,Time (weeks),Immediate Predecessor(s)|A,2,—|B,4,A", "A 2 | B 4 <A")]
    [InlineData("Activity,Days,Predecessor 1,Predecessor 2|A,1|B,1|C,1,A,B", "A 1 | B 1 | C 1 <A <B")]
    [InlineData("id,duration,dependencies|a,1,[]|b,1|c,1,\"['a', 'b']\"", "a 1 | b 1 | c 1 <a <b")]
    [InlineData("ID,Duration,Predecessors|1,3|2,2,1-SS=P2D", "1 3 | 2 2 <1 SS+2")]
    public void A_heading_is_known_by_its_words(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Task,Duration,Task link|A,3,example.org/a", "A 3")]
    [InlineData("Task,Duration,Parent task|A,3,Elsewhere", "A 3")]
    [InlineData("Task,Duration,Summary,Task group|Shell,2,yes,x|A,2,no,y", "Shell/A 2")]
    [InlineData("Task,Duration,Baseline duration|A,3,9", "A 3")]
    public void Words_alone_do_not_make_a_column_bear_on_the_plan(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Fact]
    public void A_column_that_would_bind_the_plan_is_not_dropped_for_its_cells()
    {
        Assert.Equal("A 3 <Z", Sketches.Read("Task,Duration,Immediate predecessors|A,3,Z"));
        Assert.StartsWith("cell C2: 'soon'", Files.Fault("Task,Duration,Latest finish date\nA,3,soon"));
    }

    [Theory]
    [InlineData("Tid,Duration,Predecessors|7,3|9,4,7", "7 3 | 9 4 <7")]
    [InlineData("Ref,Task,Duration,After|x1,Dig,3|x2,Pour,4,x1", "x1 3 | x2 4 <x1")]
    [InlineData(",Task,Duration,After|0,Dig,3|1,Pour,4,0", "0 3 | 1 4 <0")]
    [InlineData("ID,Duration,After|1.0,3|2.0,4,1", "1.0 3 | 2.0 4 <1.0")]
    [InlineData("ID,Duration,After|1,3|2,4,1.0", "1 3 | 2 4 <1")]
    [InlineData("Issue key,Summary,Duration|K-1,Dig,3", "K-1 3")]
    [InlineData("Title,Duration|Dig,3", "Dig 3")]
    [InlineData("Name,Duration,After,WBS|Base,5,,1|Dig,2,,1.1|Pour,3,2,1.2|Roof,1,,2", "1/2 2 | 1/3 3 <2 | 4 1")]
    [InlineData("ID,Name,Duration,Parent task|7,Base,2|8,Dig,2,Base", "7/8 2")]
    public void The_ids_are_those_that_the_links_refer_to(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Task,Start,End,After|A,2027-03-01,2027-03-02|B,2027-03-03,2027-03-08,A", "A 2 | B 4 <A")]
    [InlineData("Task,Start,End,After|A,2027-03-01,2027-03-04|B,2027-03-04,2027-03-09,A", "A 3 | B 3 <A")]
    [InlineData("Task,Start,End,After|A,2027-03-01,2027-03-03|B,2027-03-03,2027-03-03,A", "A 3 | B 0 <A")]
    [InlineData("Task,Start,End|A,2027-03-01,2027-03-07", "A 7")]
    [InlineData("Holidays,2027-03-02|Task,Start,End|A,2027-03-01,2027-03-08", "A 5")]
    [InlineData("Task,Start date,Due date|A,2027-03-01,2027-03-03", "A 3")]
    [InlineData("Task,Start,End|A,2027-03-01 08:00,2027-03-02 17:00", "A 2")]
    [InlineData("Task,Start,End|A,2027-03-01 13:00,2027-03-01 15:30", "A 150")]
    [InlineData("Task,Start,End|A,0,3|B,3,5", "A 3 | B 2")]
    [InlineData("task,start_week,end_week|A,1,2|B,3,6", "A 2 | B 4")]
    [InlineData("Task,Start,End,Duration|A,2027-03-01,2027-03-02|B,2027-03-01,2027-03-02,7", "A 2 | B 7")]
    [InlineData("WBS,Task,Start,End,Days|1,Base,2027-03-01,2027-03-08|1.1,Dig,2027-03-01,2027-03-08,6", "Base/Dig 6")]
    public void Durations_follow_from_starts_and_finishes(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("```", "cell A1: There are no activities under this header.")]
    [InlineData("A,2027-03-05,2027-03-01", "cell C2: '2027-03-01' is before the start")]
    [InlineData("A,2027-03-01,2027-03-02|B,2027-03-03,open", "cell C3: This row needs a start and a finish")]
    [InlineData("A,2027-03-01 20:00,2027-03-01 22:00", "cell C2: '2027-03-01 22:00' leaves no working time")]
    public void Dates_that_give_no_duration_are_refused(string rows, string fault) =>
        Assert.StartsWith(fault, TypedSheet.Fault($"Task,Start,End|{rows}"));

    [Theory]
    [InlineData("Task,Start,End|A,2027-03-01,2027-03-02|B,2027-03-10,2027-03-11", "2027-03-11")]
    [InlineData("Task,Days,Start,After,Progress|A,5,2027-03-01,,100%|B,2,2027-03-08,A,0%", "2027-03-09")]
    [InlineData("Start date,2027-03-01|Task,Days,After,Progress|A,5,,100%|B,2,A,0%", "2027-03-09")]
    public void A_list_finishes_when_it_says(string sheet, string finish) =>
        Assert.Equal(finish, ToolFiles.Solve(TypedSheet.Read(sheet).Project).FinishDate);

    [Fact]
    public void Work_with_no_links_waits_for_its_week() =>
        Assert.Equal(3, Files.Read("Task,Start week,Duration (weeks)\nA,3,2").Project.Activities[0].EarliestStart);
}
