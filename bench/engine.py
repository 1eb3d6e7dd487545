"""Measures the engine alone with JMH, beside opa-java-wasm and `opa bench`."""

import argparse
import json
import os
import subprocess
import tarfile
import tempfile
from pathlib import Path
from statistics import geometric_mean, mean

import workloads

ROOT = Path(__file__).resolve().parent.parent
JAVA = Path(os.environ["JAVA_HOME"]) / "bin"
OPA = os.environ["OPA_BIN"]

# The launcher's flags that bear on speed. Both Java engines get them.
JVM_FLAGS = "-XX:+UseSerialGC -XX:+UseCompactObjectHeaders -XX:-DontCompileHugeMethods -Xmn48m"
QUIET_JMH = "--sun-misc-unsafe-memory-access=allow"

# `opa bench` takes one input and a second for each run, so it gets a sample.
OPA_INPUTS = 4
ROW = "{:<14}{:>18}{:>20}{:>12}{:>12}"


def build_for_peer(policy: Path, name: str) -> None:
    command = [OPA, "build", "--target=wasm", f"--entrypoint=bench/{name}", "policy.rego"]
    subprocess.run(command, cwd=policy, check=True)
    with tarfile.open(policy / "bundle.tar.gz") as bundle:
        wasm = bundle.extractfile("/policy.wasm")
        assert wasm is not None
        (policy / "policy.wasm").write_bytes(wasm.read())


def opa_microseconds(policy: Path, name: str) -> float:
    command = [OPA, "bench", "--format=json", "--metrics=false", "--stdin-input", "-d", "policy.rego", "-d", "data.json"]
    runs = [
        json.loads(subprocess.check_output([*command, f"data.bench.{name}"], cwd=policy, input=line.encode()))
        for line in (policy / "inputs.jsonl").read_text().splitlines()[:OPA_INPUTS]
    ]
    return float(mean(run["T"] / run["N"] for run in runs)) / 1000


def run_jmh(work: Path, names: list[str]) -> dict[tuple[str, str], tuple[float, float]]:
    """The mean and its 99.9% error in microseconds, by workload and engine."""
    libraries = (ROOT / "target" / "bench.classpath").read_text()
    classpath = os.pathsep.join([str(work / "classes"), str(ROOT / "target" / "classes"), libraries])
    sources = [str(source) for source in (ROOT / "bench" / "java").rglob("*.java")]
    subprocess.run([JAVA / "javac", "-proc:full", "-cp", classpath, "-d", work / "classes", *sources], check=True)
    results = work / "jmh.json"
    runs = ["-f", "1", "-wi", "4", "-w", "1s", "-i", "5", "-r", "500ms", "-foe", "true", "-v", "SILENT"]
    options = ["-p", "workload=" + ",".join(names), "-jvmArgs", f"{JVM_FLAGS} {QUIET_JMH} -Dworkloads={work}"]
    report = ["-rf", "json", "-rff", str(results)]
    subprocess.run([JAVA / "java", QUIET_JMH, "-cp", classpath, "org.openjdk.jmh.Main", *runs, *options, *report], check=True)
    return {
        (run["params"]["workload"], run["params"]["engine"]): (metric["score"], metric["scoreError"])
        for run in json.loads(results.read_text())
        for metric in [run["primaryMetric"]]
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench engine", description=__doc__)
    parser.add_argument("workloads", nargs="*", default=[*workloads.WORKLOADS, *workloads.TENFOLD])
    names = parser.parse_args().workloads
    with tempfile.TemporaryDirectory(prefix="regolith-bench-") as folder:
        work = Path(folder)
        workloads.write(work, names)
        for name in names:
            build_for_peer(workloads.folder_of(work, name), name)
        times = run_jmh(work, names)
        print(ROW.format("µs a decision", "Regolith", "opa-java-wasm", "opa bench", "OPA ÷ ours"))
        ratios = {}
        for name in names:
            opa = opa_microseconds(workloads.folder_of(work, name), name)
            ratios[name] = opa / times[name, "regolith"][0]
            java = ("{:.2f} ± {:.2f}".format(*times[name, engine]) for engine in ("regolith", "opa-java-wasm"))
            print(ROW.format(name, *java, f"{opa:.1f}", f"{ratios[name]:.1f}"), flush=True)
    usual = [ratio for name, ratio in ratios.items() if name in workloads.WORKLOADS]
    if usual:
        print(f"Geometric mean of OPA ÷ ours, without the tenfold inputs: {geometric_mean(usual):.1f}")


if __name__ == "__main__":
    main()
