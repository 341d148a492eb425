import json
import os


def verdict(program, environment):
    os.environ.clear()
    os.environ.update(environment)
    try:
        exec(program, {"__name__": "__main__"})
        return "+"
    except Exception:
        return "-"


with open("samples.json", encoding="utf-8") as file:
    samples = json.load(file)
results = []
for sample in samples:
    program = compile(sample["source"], os.path.abspath("settings.py"), "exec")
    results.append("".join(verdict(program, environment) for environment in sample["environments"]))
with open("results.json", "w") as file:
    json.dump(results, file)
