//nolint:misspell // The words are in many languages.
package role

// Words and parts of names, in lower case and without accents. A leading .* admits
// the compounds of German, Dutch and the Nordic languages.
const (
	ofWhat     = `(?:paint|body|exterior|ext|cab|truck|vehicle|car|order|product|job|task)*`
	idWord     = `(?:code|name|id|no|nr|num|number|nummer|numero|ref|reference)`
	identifier = idWord + `?`
	timeUnit   = `(?:steps?|s|sec|seconds?|min|mins|minutes?|h|hours?|utc|local)?`
	dateWord   = `(?:date|day|datum|fecha)`
	timeWord   = `(?:times?|zeit|uhrzeit|heure|hora|ora|tijd|czas|tid|temps|tiempo|tempo)`
	when       = `(?:date|day|datum)?(?:time|timestamp|at|zeit)?` + timeUnit

	colourWord  = `(?:colou?rs?|farbe|couleur|colore|kleur)`
	colourOther = `(?:shade|hue|tint|farbton|farbcode|farbnummer|lack|teinte|coloris|cor|kolor|` +
		`barva|farba|farg|farve|farge|vari|szin|culoare|renk|цвет)`
	anyColour   = `(?:` + colourWord + `|` + colourOther + `|paint)?`
	releaseWord = `(?:release[ds]?|arrivals?|arrive[ds]|ready|ankunft|ankunftszeit|arrivee)`
	countWord   = `(?:quantity|qty|quantite|menge|anzahl|cantidad)`
	countOther  = `(?:quantities|qnty|qte|qta|stk|stck|stuck|stueck|stuckzahl|stueckzahl|stuks|` +
		`aantal|quantita|quantidade|qtd|qtde|cant|unidades|pezzi|piezas|ilosc|szt|sztuk|liczba|` +
		`pocet|mnozstvi|antal|antall|maara|kpl|darab|mennyiseg|cantitate|adet|количество)`
	dueWord = `(?:due|deadline|termin|liefertermin|lieferdatum|frist|fallig|faellig|` +
		`falligkeit|echeance|delai|vencimiento|plazo|scadenza|prazo|leverdatum|vervaldatum)`
	sizeWord = `(?:size|surface|area|workload|flache|flaeche|oberflache|große|grosse|groesse|` +
		`taille|superficie|tamano|oppervlakte?|powierzchnia)`
	lengthWord = `(?:duration|dauer|duree|duracion|durata|duur)`
	paintTime  = `(?:(?:process|processing|proc|paint|painting|cycle|run|work)time|` +
		`(?:bearbeitungs|lackier|takt)zeit|bewerkingstijd)`
	weightWord = `(?:weight|penalty|penalties|strafe|gewichtung|gewicht|penalite|poids|` +
		`penalizacion|penalita|peso|boete|kara|waga)`
	boothWord = `(?:booths?|machines?|cabins?|kabinen?|lackierkabinen?|maschinen?|anlagen?|` +
		`cabines?|cabinas?|maquinas?|macchina|spuitcabines?|kabina|maszyna)`
	lineWord  = `(?:lines?|linien?|lignes?|lineas?|lijn|lijnen|stations?|resources?|workcent(?:er|re)s?)`
	speedWord = `(?:speeds?|rates?|throughput|.*geschwindigkeit|vitesse|velocidad|velocita|.*snelheid)`
	// What plants without paint call the thing whose change needs a setup.
	kindWord = `(?:type|family|sku|item|mou?ld|article|artikel|product|recipe)`
	mayWord  = `(?:allowed|eligible|permitted|possible|compatible|qualified|dedicated|erlaubte?|zulassige?)`
	barWord  = `(?:barred|forbidden|excluded?|exclusions?|banned|incompatible|cannot|` +
		`not|except|gesperrte?|verboten)`
	setupWord = `(?:set?ups?|changeovers?|change|cleaning|purge|rust|ruest|umrust|wechsel|` +
		`farbwechsel|omstel|reglage|changement|cambio)`
	startWord = `(?:start|starts|begin|begins|beginn|anfang|debut|inicio|inizio)`
	endWord   = `(?:end|ends|finish|stop|until|ende|fin|fine|fim|eind|einde|koniec)`
	fromWord  = `(?:from|von|de|desde|da|van|od|fran)`
	toWord    = `(?:to|nach|bis|zu|auf|a|vers|hasta|naar|tot|do|till)`

	shiftWord = `(?:shifts?|schicht|schichten|equipe|turnos?|ploeg|ploegen|zmiana)`

	materials = `l|ml|litres?|liters?|gal|gallons?|g|kg|t|lbs?|tons?|tonnes?`
	money     = `price|cost|costs|value|eur|usd|preis|prix|precio`
)

// The roles of an order list.
var (
	Colour = &Role{
		Name: "colour", Flag: "colour-column",
		exact: ranked(colourWord, ofWhat+colourWord+identifier, `(?:paint|ral)`+identifier,
			ofWhat+colourOther+identifier),
		word: whole(colourWord, colourOther, `.*(?:farbe|farbton|kleur)|ral|colou?r`+idWord),
		unless: whole(`interior|trim|seats?|innen.*|interieure?|previous|prev|last|next|old|`+
			`changes?|changeover`,
			`count|total|list|plan|report|by|per`, fromWord, `to|nach`),
		weak: whole(ofWhat + kindWord + identifier),
	}
	Order = &Role{
		Name: "order",
		exact: ranked(
			`(?:work|production|prod|sales|customer|shop|fertigungs|kunden)?(?:order|job|`+
				`auftrags?|bestellung|bestell|commande|ordre|pedido|orden|ordine|opdracht|`+
				`zlecenie|zamowienie)`+identifier,
			`(?:truck|vehicle|task|body|chassis|serial|part|item|lot|batch)`+idWord+`|ident|vin|wo|po`,
			`id|name|ref|reference|truck|vehicle|task`),
		weak: whole(`no|nr|n|pos`),
	}
	Release = &Role{
		Name: "release", Flag: "release-column", Content: Moment,
		exact: ranked(
			ofWhat+releaseWord+`(?:date|day)?(?:time|timestamp|at)?`+timeUnit,
			`(?:timestamp|datetime)`+timeUnit,
			`(?:time|clock|clocktime|zeit|uhrzeit|heure|hora)`+timeUnit+`|step|minute`),
		word: whole(releaseWord, `arriving|available|earliest|eta|.*ankunft.*|freigabe(?:zeit|`+
			`datum|termin)?|eingang(?:szeit|sdatum)?`,
			`zeitstempel|llegada|arrivo|chegada|aankomst.*|vrijgave.*|przyjazd|przybycia|`+
				`ankomst.*`),
		unless: whole(idWord, countWord,
			`by|flag|status|version|rate|interval|sequence|seq|rank|position|gate|dock|for|stock`),
	}
	// Date is a column of days, which completes a column of clock times.
	Date = &Role{Name: "date", exact: ranked(`(?:release|arrival)`+dateWord,
		`(?:production|shift)?`+dateWord+`|data|tag|jour|dag`)}
	Quantity = &Role{
		Name: "quantity", Flag: "quantity-column", Content: Count,
		exact: ranked(ofWhat + countWord +
			`(?:ordered)?|count|units|pieces|pcs|(?:numberof|noof|num|n)?(?:trucks|vehicles)|` +
			`(?:numberof|noof)(?:cabs|cars|bodies|parts|items)`),
		word: whole(countWord, countOther,
			`.*(?:menge|anzahl|stuckzahl|aantal|qty|quantity)|units|pieces|pcs|trucks|vehicles`),
		unless: whole(materials, money,
			`paint|lack.*|farbmenge|per|pro|unit|uom|einheit|scrap|scrapped|rejected|delivered|`+
				`shipped|done`,
			`completed|produced|painted|stock|cumulative|running|max|min|axles?|doors?|coats?|`+
				`colou?rs|achsen|geliefert.*`),
	}
	Size = &Role{
		Name: "size", Content: Amount, Checked: true,
		exact: ranked(ofWhat+sizeWord+`(?:area)?(?:m2)?`,
			`(?:`+paintTime+`|`+lengthWord+`)`+timeUnit),
		word: whole(sizeWord, lengthWord, paintTime, `processing|.*flache`),
		unless: whole(idWord, setupWord, materials, money,
			`lot|batch|pack|wheel|rim|tyre|tire|engine|sales|storage|drying|queue`),
		byUnit: Header.isWork,
	}
	Due = &Role{
		Name: "due", Content: Moment, Checked: true,
		exact: ranked(ofWhat+dueWord+`(?:by)?`+when,
			`(?:delivery|promised?|required|need|needed)(?:by|date|time)`+when),
		word:   whole(dueWord, `.*termin|.*frist|livraison|entrega|consegna`),
		unless: whole(idWord, countWord, money, `amount|payment|invoice|start.*`),
	}
	Weight = &Role{
		Name: "weight", Content: Money, Checked: true,
		exact: ranked(`(?:tardiness|lateness|late|delay|priority)(?:weight|penalty|cost)|penalty`,
			`(?:order|job)?`+weightWord),
		word:   whole(weightWord, `.*strafe|strafkosten`),
		unless: whole(materials, `gross|net|kerb|curb|brutto|netto|vehicle|truck|body|paint`),
	}
	// AllowedBooths needs a word such as "allowed", since a bare "Line" may be last week's plan.
	AllowedBooths = &Role{Name: "booth", exact: ranked(mayWord + `(?:` + boothWord + `|` + lineWord + `)`)}
)

// The roles of the other tables.
var (
	Booth = &Role{
		Name:   "booth",
		exact:  ranked(`(?:paint|spray)?` + boothWord + identifier),
		word:   whole(boothWord),
		unless: whole(timeWord, colourWord, `speed|queue|type|count|status|of`),
		weak:   whole(lineWord + identifier),
	}
	// BoothName is the first column of a table that is known to list booths.
	BoothName = &Role{Name: "booth", exact: Booth.exact, word: Booth.word, unless: Booth.unless,
		weak: whole(Booth.weak.String(), idWord)}
	Speed = &Role{
		Name: "speed", Content: Amount,
		exact: ranked(`speed|geschwindigkeit|leistung|vitesse|velocidad|velocita|` +
			`velocidade|snelheid|predkosc`),
		word:   whole(speedWord),
		byUnit: Header.isPace,
		unless: whole(money, `hourly|labou?r|scrap|reject|defect|rework|failure|flow`),
	}
	Queue = &Role{
		Name: "queue", Content: Count,
		exact: ranked(`(?:queue|buffer|puffer|warteschlange|wachtrij|cola|coda|` +
			`filedattente)(?:size|length|capacity|places)?`),
		word: whole(`queue|buffer|puffer.*|warteplatze`),
	}
	StartColour = &Role{
		Name: "colour",
		exact: ranked(`(?:start|starting|initial|current|first|last|anfangs|begin)?(?:` +
			colourWord + `|` + colourOther + `|ral)|startswith|` +
			`(?:start|starting|initial|current|last)` + kindWord),
		word:   whole(colourWord, colourOther, `.*farbe|ral`),
		unless: whole(mayWord, barWord, `colou?rs|max|change|changes|run`),
	}
	// Paints and Barred list the colours that a booth can paint, and those that it cannot.
	Paints = &Role{
		Name: "paints", exact: ranked(`paints|colou?rs|farben|kleuren|couleurs|` + kindWord + `s|families`),
		word: whole(mayWord, `can|only|eligibility|compatibility|capabilit(?:y|ies)`), unless: whole(barWord),
		Content: Names,
	}
	Barred = &Role{Name: "barred", Content: Names, word: whole(barWord), unless: whole(boothWord, lineWord)}
	MaxRun = &Role{
		Name: "max_run", Content: Count,
		exact: ranked(`(?:max|maximum|longest)(?:run|batch|block|serie|los)(?:length|size|` +
			`grosse|große)?|(?:run|batch|paintbatch)limit`),
		word: whole(`run|maxrun`), unless: whole(timeWord, `min|minimum|rate`),
	}
	From = &Role{
		Name: "from",
		exact: ranked(anyColour + `(?:` + fromWord +
			`|previous|prev|before|old|predecessor|vorher|vorganger)` + anyColour),
		word: whole(`from|von|van|previous`),
	}
	To = &Role{
		Name: "to",
		exact: ranked(anyColour + `(?:` + toWord + `|next|after|new|successor|nachher|nachfolger)` +
			anyColour),
		word: whole(`to|nach|naar|next`), unless: whole(timeWord),
	}
	// Length is the time that a setup or a painting takes.
	Length = &Role{
		Name: "time", Content: Amount,
		exact: ranked(`(?:`+setupWord+`?(?:`+timeWord+`|`+lengthWord+`)|`+setupWord+`|`+paintTime+`)`+timeUnit,
			`min|mins|minutes|minuten|seconds|hours|steps`),
		word:   whole(timeWord, lengthWord, setupWord, `.*zeit|.*dauer|.*tijd|minutes`),
		unless: whole(money, materials),
	}
	// PaintTime is a Length, or a rate in its place.
	PaintTime = &Role{
		Name: "time", Content: Amount, exact: Length.exact, word: whole(Length.word.String(), speedWord),
		unless: Length.unless, byUnit: Header.isPace,
	}
	Start = &Role{
		Name: "start", Content: Moment,
		exact: ranked(`(?:paint|painting)?`+startWord+when, fromWord+when),
		word:  whole(startWord, `from`), unless: whole(setupWord, colourWord),
	}
	End = &Role{
		Name: "end", Content: Moment,
		exact: ranked(`(?:paint|painting)?(?:`+endWord+`|completion)`+when, toWord+when),
		word:  whole(endWord, `to`), unless: whole(setupWord, colourWord),
	}
	SetupStart = &Role{Name: "setup_start", Content: Moment, exact: ranked(setupWord + startWord + when)}
	// Line is the line of the order list that a row of a schedule came from.
	Line = &Role{Name: "line", Content: Count, Checked: true, exact: ranked(`(?:source)?line`)}
)

// The titles of the sheets and files that hold each table.
var (
	OrdersTitle = &Role{word: whole(`orders?|jobs?|auftrage?|auftraege|bestellungen|commandes|` +
		`pedidos|ordini|opdrachten|zlecenia`)}
	BoothsTitle = &Role{word: whole(boothWord, lineWord), unless: whole(timeWord, setupWord, `downtime`)}
	SetupsTitle = &Role{word: whole(setupWord, `(?:setup|changeover|rust|ruest|umrust|omstel).+`),
		unless: whole(`change|log`)}
	TimesTitle = &Role{word: whole(`times|zeiten|tijden|tiempos|tempi|durations|rates|speeds`,
		paintTime+`(?:s|en)?`),
		unless: whole(setupWord, `down|shift|break|hourly|labou?r|lead`)}
)
