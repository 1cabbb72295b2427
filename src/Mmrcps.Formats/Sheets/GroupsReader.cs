using Mmrcps.Formats.Tables;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the work breakdown from a table of its own.</summary>
internal sealed class GroupsReader(SheetContext context, LinksReader links)
{
    public void Read(IEnumerable<Table> tables)
    {
        var reader = context.Reader;
        foreach (var table in tables)
        {
            table.CheckColumns(context.Remarks);
            foreach (var row in table.Rows)
            {
                var group = new Group
                {
                    Id = reader.Id(row[table.IdColumn]),
                    Name = reader.Name(row[table.NameColumn]),
                    ParentId = reader.Id(row[table.KeyColumn]),
                };
                reader.Moment(
                    table[row, Heading.EarliestStart],
                    period => group.EarliestStart = period,
                    day => group.EarliestStartDate = day);
                reader.Moment(
                    table[row, Heading.LatestFinish],
                    period => group.LatestFinish = period,
                    day => group.LatestFinishDate = day);
                foreach (var column in table.Columns(Heading.Predecessors))
                    links.AddPredecessors(group.Id, row[column]);
                foreach (var column in table.Columns(Heading.Spans))
                    links.AddSpans(group, row[column]);
                context.Project.Groups.Add(group);
                context.Origins.Add(group, table, row);
            }
        }
    }
}
