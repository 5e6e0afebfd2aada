/**
 * Subjects that people make folders for and that their notes seldom name: a note on insomnia never says "health".
 * Each has words that point to it, in English. A word may point to two, and one word alone proves nothing.
 */
export const TOPICS: Record<string, Record<string, string>> = {
  Technology: {
    Programming: `programming programmer compiler compile debugger debugging refactor syntax boolean integer array variable
      runtime lambda regex iterator inheritance polymorphism constructor enum struct tuple sdk ide stacktrace javascript
      typescript python java ruby rust golang kotlin swift scala haskell elixir erlang clojure lisp perl php csharp npm
      pip maven gradle rails django flask nodejs api json developer codebase framework library coding async callback`,
    'Web development': `html css dom browser frontend webpack react vue angular svelte tailwind flexbox stylesheet jsx
      viewport nextjs vite jquery responsive selector iframe webpage`,
    Databases: `database sql postgres postgresql mysql sqlite mongodb redis mariadb psql schema query join varchar orm
      nosql btree rollback relational normalization elasticsearch`,
    DevOps: `devops docker kubernetes dockerfile terraform ansible nginx apache aws azure gcp heroku deploy deployment
      hosting server cloud helm jenkins prometheus grafana vpc ec2 serverless cloudflare systemd provisioning uptime
      sysadmin virtualization proxmox vps`,
    'Command line': `bash zsh terminal shell grep sed awk unix linux sudo chmod stdout stdin ssh curl xargs tmux cli
      ubuntu debian dotfiles`,
    Networking: `tcp udp dns router routing packet subnet ethernet bandwidth latency ipv4 ipv6 dhcp bgp lan vpn wifi
      congestion isp firewall protocol network`,
    Security: `security encryption cryptography cipher vulnerability exploit malware phishing password authentication
      attacker threat tls certificate ransomware cve xss infosec breach`,
    Algorithms: `algorithm recursion sorting heap hashing dijkstra complexity asymptotic greedy traversal vertex
      quicksort mergesort bfs dfs subproblem memoization`,
    'Machine learning': `neural classifier regression gradient overfitting dataset llm gpt embedding transformer pytorch
      tensorflow backpropagation supervised reinforcement openai chatgpt inference`,
    'Operating systems': `kernel scheduler mutex semaphore deadlock paging syscall filesystem interrupt thread bootloader
      multitasking`,
    'Computer graphics': `shader rendering texture mesh opengl webgl polygon raytracing rasterization pixel sprite blender
      antialiasing spline`,
    Hardware: `cpu gpu processor motherboard ssd usb transistor circuit microcontroller arduino raspberry firmware
      soldering resistor capacitor voltage pcb hdmi laptop register`,
  },
  Science: {
    Mathematics: `theorem lemma proof algebra calculus matrix eigenvalue polynomial integral derivative topology geometry
      axiom corollary modulo mathematics mathematical math manifold isomorphism trigonometry`,
    Statistics: `statistics probability variance bayesian bayes hypothesis estimator gaussian posterior likelihood
      correlation sampling distribution expectation`,
    Physics: `physics quantum particle electron photon momentum velocity relativity thermodynamics entropy electromagnetic
      newton kinetic quark boson wavelength friction acceleration torque mechanics`,
    Astronomy: `astronomy planet galaxy telescope orbit nebula constellation supernova comet asteroid solar lunar moon
      star eclipse cosmology stellar exoplanet spacecraft`,
    Chemistry: `chemistry chemical molecule atom acid ion catalyst oxidation solvent covalent reagent titration polymer
      hydrogen isotope alkali`,
    Biology: `biology dna gene genome enzyme bacteria species evolution mitochondria chromosome ecology photosynthesis
      rna membrane protein virus mammal`,
    Engineering: `engineering turbine actuator welding hydraulic cad machining alloy bearing motor robotics aerospace
      concrete beam manufacturing`,
    Environment: `climate emissions carbon renewable sustainability pollution biodiversity recycling fossil conservation
      warming geology glacier`,
  },
  Health: {
    Health: `health healthy doctor symptom medication diagnosis hospital illness disease vitamin nutrition diet sleep
      insomnia blood pain injury dentist vaccine prescription allergy surgery clinic cholesterol immune hormone posture
      anxiety depression therapy therapist stress burnout meditation mindfulness wellbeing mental physio dose patient`,
    Fitness: `fitness workout gym squat deadlift cardio marathon yoga stretching muscle reps dumbbell jogging cycling
      swimming exercise treadmill barbell triathlon`,
  },
  Humanities: {
    Psychology: `psychology psychologist psychological cognitive bias emotion emotional behaviour behavior personality
      perception subconscious unconscious trait empathy conditioning freud attachment fallacy ego trauma adolescent
      belief feelings brain`,
    Philosophy: `philosophy philosopher philosophical ethics moral stoic stoicism metaphysics epistemology plato aristotle
      kant nietzsche socrates virtue existential utilitarian descartes`,
    History: `century empire war revolution ancient medieval dynasty historian king queen treaty colonial roman
      civilization civilisation monarchy battle renaissance`,
    Religion: `god bible prayer church faith jesus sermon scripture quran torah buddhism worship gospel theology psalm
      mosque spiritual`,
    Politics: `politics political election democracy parliament senate voter ideology liberal conservative president
      minister diplomacy congress`,
    Law: `law legal court lawyer statute plaintiff defendant liability lawsuit solicitor attorney jurisdiction tort
      litigation copyright patent`,
    Economics: `economics economy inflation gdp monetary fiscal unemployment macroeconomics microeconomics recession tariff
      elasticity economist`,
    Languages: `vocabulary grammar pronunciation verb noun adjective conjugation fluency spanish french german japanese
      mandarin italian kanji duolingo linguistics idiom`,
  },
  Work: {
    Productivity: `productivity productive procrastination procrastinate habit focus distraction motivation pomodoro gtd
      prioritize prioritise routine discipline willpower multitask goal todoist busy deadline task attention`,
    Management: `leadership manager management delegation mentoring supervisor agile scrum sprint retrospective stakeholder
      okr kanban backlog roadmap standup`,
    Tools: `slack zoom gmail outlook calendar trello jira asana figma dropbox excel spreadsheet login shortcut
      notification desktop app`,
    Hiring: `hiring recruiter recruiting candidate interview resume applicant onboarding offboarding hire career job
      promotion`,
    Benefits: `benefits payroll salary vacation pto stipend reimbursement pension parental sick overtime timesheet
      compensation 401k`,
    Business: `business startup entrepreneur revenue customer pricing profit founder investor sales competitor saas
      venture invoice freelance`,
    Marketing: `marketing seo branding advertising campaign audience funnel copywriting influencer subscriber persona`,
    Finance: `finance financial tax investing investment savings mortgage loan debt bank dividend stock etf retirement
      income insurance accounting money budget vat portfolio`,
    Learning: `learning studying flashcard anki memorize memorise exam revision homework tutor teacher teaching student
      curriculum education classroom mnemonic`,
  },
  Arts: {
    Writing: `writing writer essay blog blogging prose paragraph sentence editing manuscript storytelling poetry poem
      publishing journaling zettelkasten notebook newsletter fiction`,
    Books: `book author novel chapter reading reader literature paperback kindle audiobook isbn goodreads memoir biography`,
    Music: `music song album guitar piano chord melody band concert lyrics playlist synth drum violin jazz tempo
      spotify musician midi orchestra vinyl`,
    Films: `film movie cinema actor actress screenplay episode netflix documentary anime sitcom imdb tv television`,
    Art: `art artist painting drawing sketch watercolour watercolor sculpture gallery illustration acrylic museum easel`,
    Design: `design designer typography font ux usability wireframe figma palette logo mockup colour contrast`,
    Photography: `photography photographer camera lens aperture shutter exposure photo lightroom portrait focal tripod`,
    Crafts: `knitting crochet sewing yarn stitch pottery kiln glaze clay woodworking quilt embroidery fabric chisel
      weaving`,
  },
  Personal: {
    Food: `recipe ingredient cooking cook bake oven flour garlic onion butter sauce simmer salt pepper dough soup chicken
      rice pasta cheese tablespoon teaspoon tbsp tsp restaurant wine coffee meal dinner food vegetable sugar`,
    Travel: `travel trip flight hotel airport itinerary passport visa luggage airline hostel sightseeing ferry airbnb
      tourist traveler traveller lodging`,
    Home: `plumber boiler furniture renovation kitchen bathroom bedroom landlord tenant rent roof appliance laundry
      cleaning thermostat electrician apartment sofa gutter`,
    Garden: `gardening soil compost seedling sow prune harvest mulch fertilizer fertiliser weed greenhouse perennial
      allotment tomato shrub lawn plant`,
    Family: `family parenting toddler baby kids children daughter son mum mom dad grandma grandpa wedding birthday
      marriage spouse wife husband`,
    Relationships: `relationship dating friendship friend romantic intimacy couple love breakup loneliness`,
    Pets: `dog puppy cat kitten vet leash breed pet aquarium kennel litter paw`,
    Cars: `car vehicle tyre tire brake gearbox clutch mileage petrol diesel mechanic motorcycle dealership windscreen`,
    Games: `game gaming gameplay player multiplayer rpg playstation xbox nintendo chess dice quest dungeon boardgame
      minecraft pokemon steam gamer puzzle`,
    Sport: `football soccer basketball tennis cricket baseball golf rugby hockey league tournament athlete stadium referee`,
    Outdoors: `hiking hike trail camping tent backpacking climbing summit kayak fishing campsite birdwatching mountain`,
    'Social media': `twitter facebook instagram tiktok youtube mastodon reddit linkedin tweet follower hashtag viral
      twitch bluesky`,
  },
};
