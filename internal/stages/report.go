package stages

func planReport(p *planner) {}
