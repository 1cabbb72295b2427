"""read_with_mpxj.py uid|text FILE...: writes beside each plan, as FILE.json, what MPXJ finds in it.

MS Project's tasks are known by their UIDs, or by their first field of text.
"""
import json
import sys

import jpype
import mpxj  # noqa: F401 (it puts the library on the class path)

jpype.startJVM(
    "-XX:TieredStopAtLevel=1",
    "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
)
Reader = jpype.JClass("net.sf.mpxj.reader.UniversalProjectReader")
Unit = jpype.JClass("net.sf.mpxj.TimeUnit")
Day = jpype.JClass("java.time.DayOfWeek")


def text(value):
    return "" if value is None else str(value)


def minutes(duration, plan):
    unit = Unit.ELAPSED_MINUTES if text(duration.getUnits()).startswith("e") else Unit.MINUTES
    return round(duration.convertUnits(unit, plan.getProjectProperties()).getDuration())


def shifts(hours):
    return " ".join(f"{shift.getStart()}-{shift.getEnd()}" for shift in hours or [])


def describe_calendar(calendar):
    days = calendar.getExpandedCalendarExceptions()
    return {"week": [shifts(calendar.getHours(day)) for day in Day.values()],
            "exceptions": [f"{day.getFromDate()} {shifts(day)}".strip() for day in days]}


def describe(task, plan, id_of):
    calendar, start, finish = task.getEffectiveCalendar(), task.getStart(), task.getFinish()
    return {
        "id": id_of(task),
        "actualStart": text(task.getActualStart()),
        "actualFinish": text(task.getActualFinish()),
        "remaining": minutes(task.getRemainingDuration() or task.getDuration(), plan),
        "name": text(task.getName()), "start": text(start), "finish": text(finish),
        "duration": minutes(task.getDuration(), plan),
        "worked": round(calendar.getWork(start, finish, Unit.MINUTES).getDuration()),
        "calendar": text(calendar.getName()),
        "cost": round(float(task.getCost() or 0), 2),
        "constraint": f"{text(task.getConstraintType())} {text(task.getConstraintDate())}".strip(),
        "links": sorted(f"{id_of(link.getPredecessorTask())} {link.getType()} {minutes(link.getLag(), plan)}"
                        for link in task.getPredecessors()),
    }


def read(path, by_uid):
    plans = list(Reader().readAll(path))
    is_xer = path.endswith(".xer")

    def id_of(task):
        return text(task.getActivityID() if is_xer else task.getUniqueID() if by_uid else task.getText(1))

    tasks = [(task, plan) for plan in plans for task in plan.getTasks()
             if not task.getNull() and task.getStart() is not None
             and (task.getActivityID() is not None if is_xer else True) and not task.getSummary()]
    calendars = [calendar for plan in plans for calendar in plan.getCalendars()]
    return {"tasks": [describe(task, plan, id_of) for task, plan in tasks],
            "calendars": {text(calendar.getName()): describe_calendar(calendar) for calendar in calendars}}


for name in sys.argv[2:]:
    with open(name + ".json", "w", encoding="utf-8") as output:
        json.dump(read(name, sys.argv[1] == "uid"), output)
