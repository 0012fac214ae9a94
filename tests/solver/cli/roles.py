ROLES = ["--resource", "staff", "--output", "Hours", "--output", "Courses"]
