"""convert_with_mpxj.py XER|MSPDI [PROJECT]: converts the plan on standard input.

It writes one line of JSON and then the file. The line has the names of the file's projects and the one that was taken,
or what went wrong. If this Python has no MPXJ, it writes nothing.
"""
import sys

# A module in the user's folder must not stand in for one of these.
sys.path = [folder for folder in sys.path if folder]


def start_java():
    import os

    import jpype
    import mpxj  # noqa: F401 (it puts the library on the class path)

    # Conda's Java is found only while its environment is active.
    own = os.path.join(sys.prefix, "lib", "jvm")
    if os.path.isdir(own):
        os.environ["JAVA_HOME"] = own
    jpype.startJVM(
        "-Djava.awt.headless=true",
        "-XX:TieredStopAtLevel=1",
        "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
    )
    return jpype.JClass


def convert(java, content, file_format, wanted):
    try:
        java("org.mpxj.ProjectFile")
        root = "org.mpxj"
    except TypeError:
        root = "net.sf.mpxj"  # Before version 14.

    plans = list(java(f"{root}.reader.UniversalProjectReader")().readAll(java("java.io.ByteArrayInputStream")(content)))
    names = [names_of(plan) for plan in plans]
    taken = next((i for i, own in enumerate(names) if not wanted or wanted.lower() in map(str.lower, own)), None)
    head = {"projects": [own[0] for own in names], "taken": taken}
    if taken is None:
        return head, b""

    if file_format == "XER":
        writer = java(f"{root}.primavera.PrimaveraXERFileWriter")()
        writer.setCharset(java("java.nio.charset.StandardCharsets").UTF_8)
    else:
        writer = java(f"{root}.mspdi.MSPDIWriter")()
    converted = java("java.io.ByteArrayOutputStream")()
    writer.write(plans[taken], converted)
    return head, bytes(converted.toByteArray())


def names_of(plan):
    own = plan.getProjectProperties()
    return [str(name) for name in (own.getProjectID(), own.getName(), own.getProjectTitle()) if name] or [""]


def main(file_format, wanted=""):
    import json
    import os

    # Java's libraries may print, so the answer keeps the real standard output to itself.
    output = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    try:
        head, converted = convert(start_java(), sys.stdin.buffer.read(), file_format, wanted)
    except ImportError:
        return
    except Exception as error:
        head, converted = {"error": str(error)}, b""
    with output:
        output.write(json.dumps(head).encode() + b"\n" + converted)


main(*sys.argv[1:])
