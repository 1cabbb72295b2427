namespace Mmrcps.Formats.Tests.Sheets;

public sealed class SheetRowTests
{
    [Theory]
    [InlineData("ID,Name,Duration,Outline level|1,Shell,9,1|2,Dig,2,2|3,Roof,1,1", "1/2 2 | 3 1")]
    [InlineData("Task,Duration,WBS|Shell,5,1.0|Dig,2,1.1|Pour,3,1.2|Roof,1,2.0", "Shell/Dig 2 | Shell/Pour 3 | Roof 1")]
    [InlineData("ID,Duration,Cost|1,5,30|1.1,2,10|1.2,3,20", "1/1.1 2$10 | 1/1.2 3$20")]
    [InlineData("Task,Duration|Shell,5|   Dig,2|   Pour,3|Roof,1", "Shell/Dig 2 | Shell/Pour 3 | Roof 1")]
    [InlineData("Task,Duration,Summary|Shell,5,Yes|Dig,2,No", "Shell/Dig 2")]
    [InlineData("Task,Duration,Parent|Shell,5|Dig,2,Shell", "Shell/Dig 2")]
    [InlineData("Task,Duration|Survey,1|Phase 2,|Dig,2", "Survey 1 | Phase 2/Dig 2")]
    [InlineData("Task,Duration|Shell,|Dig,2|Finishes,|Paint,1", "Shell/Dig 2 | Finishes/Paint 1")]
    [InlineData("Activity ID,Activity Name,Original Duration|Civil works,,5|A10,Dig,5", "Civil works/A10 5")]
    [InlineData(
        "Task,Duration,Cost|Dig,2,10|Pour,3,20|Shell subtotal,5,30|Roof,1,5|TOTAL PROJECT,6,35",
        "Dig 2$10 | Pour 3$20 | Roof 1$5")]
    [InlineData("ID,Name,Duration|1,Dig,2|2,Pour,3|3,Sub-total,5", "1 2 | 2 3")]
    [InlineData("ID,Duration,After,Active|1,2,,Yes|2,9,1,No|3,1,2,Yes", "1 2 | 3 1 <1")]
    [InlineData("ID,Duration,Status|1,2,open|2,9,Cancelled", "1 2")]
    [InlineData("ID,Duration,Include|1,2,Y|2,9,N", "1 2")]
    [InlineData("ID,Duration,Inactive|1,2,no|2,9,yes", "1 2")]
    [InlineData("ID,Duration,Type|1,5,Summary|2,2,Task", "1/2 2")]
    [InlineData("ID,Duration,After,Activity Type|1,5,,Level of Effort|2,2,1 FF,Task Dependent", "2 2")]
    [InlineData("Task,Duration,Cost|SHELL,3,30|Dig,2,10|Pour,3,20", "SHELL/Dig 2$10 | SHELL/Pour 3$20")]
    [InlineData("Task,Duration,Cost|Dig,2,10|Pour,3,20|Overall,5,30", "Dig 2$10 | Pour 3$20")]
    public void Summaries_headings_totals_and_inactive_rows_are_not_work(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData(
        "Task,Duration,Cost|Dig,2,90|Pour,3,200|Total station survey,1,50",
        "Dig 2$90 | Pour 3$200 | Total station survey 1$50")]
    [InlineData("ID,Duration,After|1,5|1.1,2,1", "1 5 | 1.1 2 <1")]
    [InlineData("ID,Duration,WBS|A,5,1|B,2,1|C,1,1.1", "A 5 | B 2 | C 1")]
    [InlineData("Task,Duration|Dig,1|  Pour,3", "Dig 1 | Pour 3")]
    [InlineData("Task,Duration,Cost|A,5,10|A,3,20", "A 5$10,3$20")]
    [InlineData("Task,Mode,Duration,Cost|A,normal,5,|A,crash,3,20", "A 5,3$20")]
    [InlineData("Task,Duration,Cost|HVAC,3,31|Dig,2,10|Pour,3,20", "HVAC 3$31 | Dig 2$10 | Pour 3$20")]
    public void Work_that_only_looks_like_them_stays(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Task,Duration,After|Dig,2|Pour,3,1|Cure,2,2SS+1", "1 2 | 2 3 <1 | 3 2 <2 SS+1")]
    [InlineData("#,Task,Duration,After|10,Check,2|20,Check,3,10", "10 2 | 20 3 <10")]
    [InlineData("ID,Name,Duration,After|1,Dig,2,0|2,Pour,3,Dig", "1 2 | 2 3 <1")]
    [InlineData("ID,Duration,Successors|A,2,B SS+1|B,3", "A 2 | B 3 <A SS+1")]
    [InlineData(
        "ID,Duration,Predecessor Details,Successor Details|A1,2,,B1: SS -1|B1,3,A1: SS -1", "A1 2 | B1 3 <A1 SS-1")]
    [InlineData(
        "ID,Duration|A,2|B,3||Predecessor,Successor,Relationship Type,Lag(d)|A,B,Finish to Finish,1",
        "A 2 | B 3 <A FF+1")]
    [InlineData("ID,Normal time,Crash time,Normal cost,Crash cost|A,5,3,10,15|B,2,2,7,7", "A 5$10,4$12.5,3$15 | B 2$7")]
    [InlineData("ID,Duration,Crash duration,Cost,Crash cost per day|A,5,3,10,4", "A 5$10,4$14,3$18")]
    [InlineData(
        "ID,Option A days,Option A price,Option B days,Option B price|X,5,10,3,20|Y,1,2", "X 5$10,3$20 | Y 1$2")]
    [InlineData("ID,Duration,Cost,Duration 2,Cost 2|X,5,10,3,20", "X 5$10,3$20")]
    [InlineData(",Own,,Bought|ID,Duration,Cost,Duration,Cost|X,5,10,3,20", "X 5$10,3$20")]
    [InlineData(",Normal,,Crash|ID,Time,Cost,Time,Cost|A,5,10,3,15", "A 5$10,4$12.5,3$15")]
    [InlineData("ID,Time (days),,Cost ($)|,Normal,Crash,Normal,Crash|A,5,3,10,15", "A 5$10,4$12.5,3$15")]
    [InlineData("ID,Duration,Minimum duration,Cost,Cost to crash per day|A,5,3,10,4", "A 5$10,4$14,3$18")]
    [InlineData("ID,Duration,After|A,1|B,1|C,1,A and B", "A 1 | B 1 | C 1 <A <B")]
    public void The_usual_layouts_read_as_they_are(string sheet, string expected) =>
        Assert.Equal(expected, Sketches.Read(sheet));

    [Theory]
    [InlineData("Task,Duration|Dig,2|Pour,|Roof,1", "cell B3: The duration is missing.")]
    [InlineData("Task,Duration,Cost|Check,3,10|Check,1,30", "cell A3: 'Check' is in cell A2 too.")]
    [InlineData("Task,Mode,Duration|Roof,own,3|ROOF,bid,1", "cell A3: 'ROOF' is nearly 'Roof'.")]
    [InlineData(
        "Task,Mode,Duration,Cost|Roof,own,3,10|,Acme's quote,4,", "cell D3: This way to do 'Roof' has no price.")]
    [InlineData("Task,Mode,Duration,Cost|Roof,slow,3,10|,fast,2,", "cell D3: This way to do 'Roof' has no price.")]
    [InlineData(
        "Task,Duration,Cost|Dig,2,10|Pour,3,20|Total shell,5,33", "cell A4: 'Total shell' may be a row of totals")]
    [InlineData(
        "ID,Duration,Cost,Outline level|1,2,90,1|2,2,10,2", "cell C2: '90' is more than the 10 of the rows under it.")]
    [InlineData("Task,Duration,After|Dig,2||Pour,3,1", "cell C1: These seem to be numbers of rows")]
    [InlineData("ID,Duration,Cost,Duration1,Cost1|X,5,10,0,0", "cell D1: The column 'Duration1' is not one of a set")]
    [InlineData(
        "ID,Normal time,Crash time,Normal cost,Crash cost|A,5,3,10,4", "cell E2: '4' is less than the normal cost.")]
    [InlineData("Task,Duration,Needs|Dig,2|Pour,3,Dig SS+1", "cell C1: The column 'Needs' names activities")]
    [InlineData("Task,Duration,Handover by|Dig,2,2027-03-01", "cell C1: The column 'Handover by' holds dates")]
    [InlineData("Task,Duration,Plant|Dig,2,£40", "cell C1: The column 'Plant' holds money")]
    [InlineData("Task,Duration,Curing|Dig,2,3 days", "cell C1: The column 'Curing' holds durations")]
    [InlineData("Site costs,500|Task,Duration|Dig,2", "cell A1: There is no setting 'Site costs'. The nearest is")]
    [InlineData("Handover: 2027-05-03|Task,Duration|Dig,2", "cell A1: There is no setting 'Handover'.")]
    [InlineData("Weekend,Fri-Sat|Task,Duration|Dig,2", "cell A1: There is no setting 'Weekend'. Give the week")]
    [InlineData("ID,Duration,After,Type|A,2|B,2,A,SS", "cell D1: The column 'Type' is not read.")]
    [InlineData("Resource,Capacity|Ann,1|ID,Duration,Owner|A,2,Ann", "cell C3: The column 'Owner' names resources")]
    [InlineData("ID,Duration,Cost,Total cost|A,2,300,600", "cell D2: '600' is not the cost beside it.")]
    [InlineData("Deadline,4|Activity,NT,CT|A,5,3", "cell A2: This header needs a column 'Duration'.")]
    public void What_could_be_misread_is_refused(string sheet, string fault) =>
        Assert.StartsWith(fault, $"{Files.Faults(sheet.Replace('|', '\n'))[0]}");

    [Theory]
    [InlineData("Assigned to", "ann", 1)]
    [InlineData("Resources", "Ａnn.", 1)]
    [InlineData("Resources", "2 Ann", 2)]
    public void Resources_may_be_named_in_a_column(string heading, string cell, int units) => Assert.Equal(
        units,
        Files.Read($"Resource,Capacity\nAnn,2\nID,Duration,{heading}\nA,2,{cell}").Project.Activities[0].Modes[0]
            .Demands["Ann"]);

    [Fact]
    public void What_is_only_unlikely_is_read_in_the_layout_that_is_written()
    {
        var project = Files.Read("""
            Start date,2027-03-01
            Deadline,46500
            Resource,Capacity
            Total hours,500
            Activity,Mode,Duration,Fixed cost
            Dig,,1,10
            Pour,,1,10
            Total station survey,,1,90
            """).Project;

        Assert.Equal((46_500, "Total hours", 3), (project.Deadline, project.Resources[0].Id, project.Activities.Count));
    }

    [Fact]
    public void One_fault_is_said_once()
    {
        var rows = string.Concat(Enumerable.Range(1, 71).Select(j => $"A{j},{j} shifts,2027-03-01\n"));

        Assert.Collection(
            Files.Faults($"Task,Duration,Not before\n{rows}"),
            fault =>
                Assert.Equal(
                    "'1 shifts' is not a number. Likewise cell B3, cell B4, cell B5 and 67 more.", fault.Message),
            fault => Assert.StartsWith("A date needs the project's start.", fault.Message));
    }

    [Fact]
    public void An_export_of_MS_Project_gives_its_dates_progress_and_resources()
    {
        var project = Files.Read("""
            ID,Name,Duration,Start,Finish,Predecessors,Resource Names,% Complete,Constraint Type,Constraint Date
            1,Dig,2 days,Mon 3/1/27,Tue 3/2/27,,"labourer[150%],gravel[4 t]",100%,As Soon As Possible,NA
            2,Pour,3 days?,Wed 3/3/27,Fri 3/5/27,1,labourer,0%,Finish No Later Than,Fri 3/12/27
            3,Deliver,0 days,Wed 3/10/27,Wed 3/10/27,,,0%,As Soon As Possible,NA
            """).Project;

        Assert.Equal(
            Files.Json("""
                { "calendar": { "startDate": "2027-03-01" }, "resources": [
                    { "id": "labourer", "capacity": 2147483647, "inPercent": true },
                    { "id": "gravel", "capacity": 2147483647, "kind": 2 }],
                  "activities": [
                    { "id": "1", "name": "Dig",
                      "modes": [{ "duration": 2, "demands": { "labourer": 150, "gravel": 4 } }],
                      "progress": { "actualStartDate": "2027-03-01", "actualFinishDate": "2027-03-02",
                        "percentComplete": 100 } },
                    { "id": "2", "name": "Pour", "predecessors": ["1"], "latestFinishDate": "2027-03-12",
                      "modes": [{ "duration": 3, "demands": { "labourer": 100 } }] },
                    { "id": "3", "name": "Deliver", "earliestStartDate": "2027-03-10", "modes": [{}] }] }
                """),
            project);
    }

    [Fact]
    public void An_export_of_Primavera_has_two_headers_and_its_links_apart()
    {
        var file = Workbook.Of(
            Workbook.Sheet("""
                task_code|status_code|wbs_id|task_name|target_drtn_hr_cnt|start_date|end_date
                Activity ID|Activity Status|WBS Code|Activity Name|Original Duration(d)|(*)Start|(*)Finish
                A10|Not Started|P.1|Dig|2|01-Mar-27 08:00|02-Mar-27 17:00
                A20|Not Started|P.1|Pour|3|04-Mar-27 08:00|08-Mar-27 17:00
                """),
            Workbook.Sheet("""
                pred_task_id|task_id|pred_type|PREDTASK__status_code|lag_hr_cnt
                Predecessor|Successor|Relationship Type|(*)Predecessor Activity Status|Lag(d)
                A10|A20|FS|Not Started|1
                """));

        var project = Files.Read(file, "plan.xlsx").Project;

        Assert.Equal(("A10 2 | A20 3 <A10 FS+1", "2027-03-01"), (Sketches.Of(project), project.Calendar.StartDate));
    }

    [Fact]
    public void An_actual_start_with_no_other_progress_is_a_pin() =>
        Assert.Equal(3, Files.Read("Task,Duration,Actual start\nDig,2,3").Project.Activities[0].Pin.Start);
}
