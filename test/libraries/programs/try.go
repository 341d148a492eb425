package main

import (
	"encoding/json"
	"os"
)

// Each sample's file adds its function Load.
var loaders = map[int]func() error{}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	var samples []struct{ Environments []map[string]string }
	text, err := os.ReadFile("samples.json")
	must(err)
	must(json.Unmarshal(text, &samples))
	results := make([]string, len(samples))
	for at, sample := range samples {
		for _, environment := range sample.Environments {
			os.Clearenv()
			for name, value := range environment {
				must(os.Setenv(name, value))
			}
			if loaders[at]() == nil {
				results[at] += "+"
			} else {
				results[at] += "-"
			}
		}
	}
	text, err = json.Marshal(results)
	must(err)
	must(os.WriteFile("results.json", text, 0o644))
}
