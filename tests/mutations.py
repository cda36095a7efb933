"""Checks that ScheduleTests fails without each safeguard.

Usage: mutations.py [PART_OF_A_NAME | --check]
--check only shows that every mutation still applies and compiles.
"""
import pathlib
import re
import shutil
import subprocess
import sys

ROOT = pathlib.Path(__file__).parent.parent
COPY = ROOT / "artifacts/mutant"

# Each has a file under src/Daemon, the text to take out, and what to put in its place.
MUTATIONS = {
    "delivery counts steps towards an action": (
        "Calls/DeliveryRecord.cs", "preparing > 0 ? Delivery.Unknown", "preparing > 0 ? Delivery.No"),
    "delivery counts a request with no answer": (
        "Calls/Sending.cs", "call.Delivery.MayHaveSent(what);\n            throw;\n        }\n\n"
        "        call.Delivery.Sent(what);\n        return true;",
        "throw; } call.Delivery.Sent(what); return true;"),
    "the lock excludes other calls": (
        "Calls/InputLock.cs", "public bool IsHeldBy(object who) => Volatile.Read(ref owner) == who;",
        "public bool IsHeldBy(object who) => who is Call;"),
    "a call aims again once it has the lock": (
        "Calls/InputLock.cs", "throw new AimAgainException();", ""),
    "a click aims again after a busy app": (
        "Actions/PointerAim.cs", "await IsStillAtAsync(point)", "true"),
    "typing checks the field's focus": (
        "Actions/ElementDriver.cs", "throw Keyboard.FocusLost(Found.Label, 0);", ""),
    "typing checks the window's focus": (
        "Input/Keyboard.cs", "window = await StillFocusedAsync(call, window, done);", ""),
    "a password stops when its field loses the focus": (
        "Input/Keyboard.cs", "throw FocusLost(password.Label, done);", ""),
    "a menu path opens only menus": (
        "Actions/MenuFeature.cs", "if (!opens)", "if (false)"),
    "--expect needs a change": (
        "Actions/ExpectedTarget.cs", "earlier?.Contains(match.Identity) == false", "true"),
    "typing needs the field to grow": (
        "Actions/Verbs/Insertion.cs", "return Length(now.Value!) >=", "return int.MaxValue >="),
    "a vanished option is not verified": (
        "Actions/Verbs/Select.cs", "if (chosen.IsGone ||", "if (false &&"),
    "an exit is reported": (
        "Actions/ExitWatch.cs", "Exited = exit", "Exited = null"),
    "no tree means secret": (
        "Elements/FocusReader.cs", "inView.Exists(node => node.Role.IsControl)", "true"),
    "the approver is told no secret": (
        "Calls/Redactor.cs", "Quoting.Cut(WithoutSecret(parameter, text), longest)", "text"),
    "a denied app is not read": (
        "Calls/GuardedAccessibility.cs", "await policy.RequireReadableAsync(keys);", ""),
}


def build():
    options = ["-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-p:BuildName=mutant"]
    subprocess.run(["dotnet", "build", "tests/Unit", "-v", "quiet", "-clp:ErrorsOnly;NoSummary", *options],
                   cwd=COPY, check=True, stdout=sys.stderr)


def mutate(file, old, new):
    """Changes the copy, and returns what the file held before."""
    path = COPY / "src/Daemon" / file
    source = path.read_text(encoding="utf-8")
    path.write_text(source.replace(old, new), encoding="utf-8")
    return source


def schedules():
    """What the test says is wrong; None if it passes."""
    build()
    test = subprocess.run(["dotnet", "test", "artifacts/bin/Unit/debug/DeskCtl.UnitTests.dll", "--filter", "Schedule"],
                          cwd=COPY, capture_output=True, text=True)
    if test.returncode == 0:
        return None
    failure = re.search(r"Seed (\d+): \S+ (.*)", test.stdout)
    return f"seed {failure[1]}: {failure[2]}" if failure else "some kind of ending no longer occurs"


for file, old, _ in MUTATIONS.values():
    if (ROOT / "src/Daemon" / file).read_text(encoding="utf-8").count(old) != 1:
        sys.exit(f"error: {file} must have this once: {old}")

shutil.rmtree(COPY, ignore_errors=True)
for folder in ("src", "tests", "skills"):
    shutil.copytree(ROOT / folder, COPY / folder)
for file in [*ROOT.glob("*.props"), *ROOT.glob("global.json")]:
    shutil.copy(file, COPY)
if sys.argv[1:] == ["--check"]:
    for mutation in MUTATIONS.values():
        mutate(*mutation)
    build()
    sys.exit()
if failure := schedules():
    sys.exit(f"error: the schedules fail with every safeguard in place: {failure}")

survivors = []
for name, (file, old, new) in MUTATIONS.items():
    if all(part in name for part in sys.argv[1:]):
        source = mutate(file, old, new)
        failure = schedules()
        (COPY / "src/Daemon" / file).write_text(source, encoding="utf-8")
        print(f"| {name} | {failure or 'NOT NOTICED'} |", flush=True)
        if failure is None:
            survivors.append(name)
sys.exit(f"error: no schedule needs: {', '.join(survivors)}" if survivors else 0)
